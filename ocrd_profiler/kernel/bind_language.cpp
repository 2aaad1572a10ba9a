// The parts of a language pack.
#include "bigrams.h"
#include "binding.h"
#include "capitals.h"
#include "characters.h"

using namespace py::literals;

static Lexicon map_lexicon(Mapped<uint64_t> edges, Text alphabet, Mapped<uint8_t> costs, Mapped<uint8_t> capitals) {
    return {reinterpret_cast<const Edge*>(edges.data()),
            std::move(alphabet),
            size_t(costs.shape(0)),
            costs.data(),
            size_t(costs.shape(1)),
            capitals.size() ? capitals.data() : nullptr};
}

template <class Number>
static auto for_words(const std::vector<Text>& words, Number number) {
    std::vector<int32_t> numbers;
    for (const Text& word : words) numbers.push_back(number(word));
    return to_array(numbers);
}

void bind_language(py::module_& module) {
    module.attr("COST_STEP") = 0.1;
    module.attr("ABSENT") = ABSENT;
    module.attr("ENDINGS") = ENDINGS;

    module.def("build_automaton", [](const std::vector<Text>& words, Array<uint8_t> best, const Text& alphabet) {
        const auto edges = AutomatonBuilder(words, best.data(), alphabet).build();
        return py::array_t<uint64_t>(edges.size(), reinterpret_cast<const uint64_t*>(edges.data()));
    });
    py::class_<Lexicon>(module, "Lexicon")
        .def(py::init(&map_lexicon), "edges"_a.noconvert(), "alphabet"_a, "costs"_a.noconvert(),
             "capitals"_a.noconvert(), py::keep_alive<1, 2>(), py::keep_alive<1, 4>(), py::keep_alive<1, 5>())
        .def_readonly("size", &Lexicon::size)
        .def_property_readonly("columns", &Lexicon::columns)
        .def("find",
             [](const Lexicon& self, const std::vector<Text>& words) {
                 return for_words(words, [&](const Text& word) { return self.find(word); });
             })
        .def("context_classes", [](const Lexicon& self, const std::vector<Text>& words) {
            return for_words(words, [&](const Text& word) { return context_class(self, word); });
        });

    py::class_<Capitals>(module, "Capitals").def(py::init<const Text&, const Text&>()).def("key", &Capitals::key);

    module.def("build_character_table",
               [](Array<uint64_t> entries) { return to_array(CharacterModel::build(entries.data(), entries.size())); });
    py::class_<CharacterModel>(module, "CharacterModel")
        .def(py::init([](Mapped<uint64_t> table, const Text& alphabet) {
                 return CharacterModel(table.data(), table.size(), alphabet);
             }),
             "table"_a.noconvert(), "alphabet"_a, py::keep_alive<1, 2>());

    module.def("absent_ratio", py::vectorize(absent_ratio));
    py::class_<Bigrams>(module, "Bigrams")
        .def(py::init([](Mapped<uint32_t> rows, Mapped<uint16_t> columns, Mapped<uint8_t> log_ratios,
                         Mapped<float> leftover, Mapped<float> counts, bool joints) {
                 return Bigrams{rows.data(),     columns.data(), log_ratios.data(),
                                leftover.data(), counts.data(),  uint32_t(counts.size()),
                                joints};
             }),
             "rows"_a.noconvert(), "columns"_a.noconvert(), "log_ratios"_a.noconvert(), "leftover"_a.noconvert(),
             "counts"_a.noconvert(), "joints"_a = false, py::keep_alive<1, 2>(), py::keep_alive<1, 3>(),
             py::keep_alive<1, 4>(), py::keep_alive<1, 5>(), py::keep_alive<1, 6>())
        .def("ratio", &Bigrams::ratio);
}
