// The parts of a language pack.
#include "alphabetical.h"
#include "bigrams.h"
#include "binding.h"
#include "capitals.h"
#include "characters.h"
#include "soundness.h"

using namespace py::literals;

// Of `trusted` arrays only the sizes are checked, so that they stay unread until they are needed.
static Lexicon map_lexicon(Mapped<uint64_t> edges, Text alphabet, Mapped<uint8_t> costs, Mapped<uint8_t> capitals,
                           bool trusted) {
    require(edges.size() && costs.ndim() == 2, "a lexicon needs a first edge and a table of costs");
    require(!capitals.size() || capitals.size() == costs.shape(0), "the words and their capitals differ in number");
    require(alphabet.size() <= MOST_SYMBOLS, "the alphabet is too long");
    Lexicon lexicon{reinterpret_cast<const Edge*>(in_place(edges)),
                    std::move(alphabet),
                    size_t(costs.shape(0)),
                    costs.data(),
                    size_t(costs.shape(1)),
                    capitals.size() ? capitals.data() : nullptr};
    if (!trusted) check_automaton(lexicon, edges.size());
    return lexicon;
}

static CharacterModel map_characters(Mapped<uint64_t> table, const Text& alphabet, bool trusted) {
    require(table.size() && table.size() <= UINT32_MAX, "the table of letter sequences has an impossible size");
    require(alphabet.size() <= MOST_SYMBOLS, "the alphabet is too long");
    if (!trusted) check_character_table(in_place(table), table.size());
    return {in_place(table), size_t(table.size()), alphabet};
}

static Bigrams map_bigrams(Mapped<uint32_t> rows, Mapped<uint16_t> columns, Mapped<uint8_t> log_ratios,
                           Mapped<float> leftover, Mapped<float> counts, bool joints, bool trusted) {
    const auto classes = counts.size();
    require(classes > 2 * joints && classes <= 1 << 16, "the word pairs have an impossible number of classes");
    require(rows.size() == classes + 1 && leftover.size() == classes && columns.size() == log_ratios.size(),
            "the arrays of word pairs differ in length");
    const Bigrams bigrams{
        in_place(rows), in_place(columns), log_ratios.data(), in_place(leftover), in_place(counts), uint32_t(classes),
        joints};
    if (!trusted) check_bigrams(bigrams, columns.size());
    return bigrams;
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
    py::list further;
    for (auto [first, last] : FURTHER_LETTERS) further.append(py::make_tuple(Text{first}, Text{last}));
    module.attr("FURTHER_LETTERS") = py::tuple(further);

    module.def("build_automaton", [](const std::vector<Text>& words, Array<uint8_t> best, const Text& alphabet) {
        const auto edges =
            AutomatonBuilder(words, exactly(words.size(), best, "each word needs one cost"), alphabet).build();
        return py::array_t<uint64_t>(edges.size(), reinterpret_cast<const uint64_t*>(edges.data()));
    });
    py::class_<Lexicon>(module, "Lexicon")
        .def(py::init(&map_lexicon), "edges"_a.noconvert(), "alphabet"_a, "costs"_a.noconvert(),
             "capitals"_a.noconvert(), "trusted"_a = false, py::keep_alive<1, 2>(), py::keep_alive<1, 4>(),
             py::keep_alive<1, 5>())
        .def_readonly("size", &Lexicon::size)
        .def_property_readonly("columns", &Lexicon::columns)
        .def("find",
             [](const Lexicon& self, const std::vector<Text>& words) {
                 return for_words(words, [&](const Text& word) { return self.find(word); });
             })
        .def("context_classes", [](const Lexicon& self, const std::vector<Text>& words) {
            return for_words(words, [&](const Text& word) { return context_class(self, word); });
        });

    module.def("in_any", [](const std::vector<const Lexicon*>& lexica, const std::vector<Text>& words) {
        without_none(lexica);
        py::array_t<bool> known(words.size());
        without_gil([&, answers = known.mutable_data()] {
            for (uint32_t i : alphabetical(words))
                answers[i] =
                    std::any_of(lexica.begin(), lexica.end(), [&](auto own) { return own->find(words[i]) >= 0; });
        });
        return known;
    });

    py::class_<Capitals>(module, "Capitals").def(py::init<const Text&, const Text&>()).def("key", &Capitals::key);

    module.def("build_character_table",
               [](Array<uint64_t> entries) { return to_array(CharacterModel::build(entries.data(), entries.size())); });
    py::class_<CharacterModel>(module, "CharacterModel")
        .def(py::init(&map_characters), "table"_a.noconvert(), "alphabet"_a, "trusted"_a = false,
             py::keep_alive<1, 2>());

    module.def("absent_ratio", [](Array<float> leftover, Array<float> firsts, Array<float> seconds) {
        require(firsts.size() == leftover.size() && seconds.size() == leftover.size(), "each pair needs two counts");
        std::vector<float> ratios = to_vector(leftover);
        for (size_t i = 0; i < ratios.size(); i++)
            ratios[i] = absent_ratio(ratios[i], firsts.data()[i], seconds.data()[i]);
        return to_array(ratios);
    });
    py::class_<Bigrams>(module, "Bigrams")
        .def(py::init(&map_bigrams), "rows"_a.noconvert(), "columns"_a.noconvert(), "log_ratios"_a.noconvert(),
             "leftover"_a.noconvert(), "counts"_a.noconvert(), "joints"_a = false, "trusted"_a = false,
             py::keep_alive<1, 2>(), py::keep_alive<1, 3>(), py::keep_alive<1, 4>(), py::keep_alive<1, 5>(),
             py::keep_alive<1, 6>())
        .def("ratio", [](const Bigrams& self, uint32_t first, uint32_t second) {
            require(first < self.classes && second < self.classes, "no such class");
            return self.ratio(first, second);
        });
}
