// Languages as a book uses them, the search for hypotheses, and the words of those hypotheses.
#include "binding.h"
#include "derivations.h"
#include "searcher.h"
#include "words.h"

using namespace py::literals;
using Languages = std::vector<const Language*>;
using PatternFields = std::tuple<Text, Text, bool, bool, float>;

constexpr size_t WIDEST_BEAM = 1 << 20;  // far from overflowing the multiples that the search takes of it

static const Languages& some(const Languages& languages) {
    require(!languages.empty(), "there is no language");
    return without_none(languages);
}

static Language make_language(const Lexicon* historical, const Lexicon* modern, const CharacterModel* characters,
                              const Lexicon* frequent, const std::vector<PatternFields>& patterns,
                              std::vector<float> weights, const Capitals& capitals) {
    require(historical && modern && characters && frequent, "a part of the language is None");
    const size_t periods = historical->columns();
    require(weights.size() == periods + 3, "each period and each open source needs one weight");
    require(is_weight(weights[periods + 1]) && is_weight(weights[periods + 2]), "a weight is impossible");
    Language language{Source(historical, {weights.begin(), weights.end() - 3}),
                      Source(modern, {weights[periods]}),
                      characters,
                      frequent,
                      {},
                      -std::log(weights[periods + 1]),
                      -std::log(weights[periods + 2]),
                      capitals};
    for (const auto& [left, right, at_start, at_end, cost] : patterns) {
        require(!left.empty() && !right.empty(), "a pattern has an empty side");
        require(is_cost(std::min(cost, NEVER)), "a pattern's cost is impossible");
        language.patterns.push_back({left, right, at_start, at_end, cost});
    }
    language.index_patterns();
    return language;
}

static std::unique_ptr<Searcher> make_searcher(const Channel& channel, const Languages& languages,
                                               const std::vector<std::pair<const Lexicon*, float>>& others,
                                               bool merges) {
    std::vector<Source> sources;
    for (auto [lexicon, weight] : others) sources.emplace_back(lexicon, std::vector<float>{weight});
    require(2 * some(languages).size() + others.size() <= UINT8_MAX, "there are too many lexica");
    return std::make_unique<Searcher>(channel, languages, sources, merges);
}

// For each text its printed texts, best first, and then the costs of them all.
static py::tuple search(Searcher& self, const std::vector<Text>& texts, Array<float> bounds,
                        std::tuple<float, size_t, float, size_t> settings, int threads) {
    const auto [width, size, margin, wanted] = settings;
    require(is_weight(width) && is_weight(margin) && size && size <= WIDEST_BEAM && wanted, "the beam is impossible");
    const float* bound = exactly(texts.size(), bounds, "each text needs one bound");
    for (size_t i = 0; i < texts.size(); i++) require(!std::isnan(bound[i]), "a bound is no number");
    const Beam beam{width, size, margin, wanted};
    std::vector<std::vector<Text>> printed;
    std::vector<float> costs;
    without_gil([&] {
        for (Results& results : self.search(texts, bound, beam, threads)) {
            printed.emplace_back();
            for (Result& own : results)
                printed.back().push_back(with_long_s(std::move(own.printed))), costs.push_back(own.cost);
        }
    });
    return py::make_tuple(printed, to_array(costs));
}

// For each word None, or its language, its modern form, and its patterns with their places in both forms.
static py::list modernise(const Languages& languages, const std::vector<Text>& words, size_t max_patterns,
                          int threads) {
    some(languages);
    std::vector<std::tuple<float, int, Derivation>> best(words.size(), {NEVER / 2, -1, {}});
    without_gil([&] {
        const std::vector<uint32_t> order = alphabetical(words);
        parallel_for(words.size(), threads, [&] {
            return [&, derivers = derivers_of(languages)](size_t k) mutable {
                for (size_t l = 0; l < derivers.size(); l++) {
                    derivers[l].load(words[order[k]]);
                    if (auto [derivation, cost] = derivers[l].modernise(max_patterns);
                        cost < std::get<0>(best[order[k]]))
                        best[order[k]] = {cost, l, std::move(derivation)};
                }
            };
        });
    });
    py::list results;
    for (const auto& [cost, language, derivation] : best) {
        std::vector<std::tuple<int, int, int>> applied;
        for (auto [pattern, position, printed_position] : derivation.applied)
            applied.emplace_back(pattern, position, printed_position);
        results.append(language < 0 ? py::object(py::none()) : py::make_tuple(language, derivation.base, applied));
    }
    return results;
}

void bind_search(py::module_& module) {
    py::class_<Language>(module, "Language")
        .def(py::init(&make_language), py::keep_alive<1, 2>(), py::keep_alive<1, 3>(), py::keep_alive<1, 4>(),
             py::keep_alive<1, 5>());
    py::class_<Searcher>(module, "Searcher")
        .def(py::init(&make_searcher), py::keep_alive<1, 2>(), py::keep_alive<1, 3>(), py::keep_alive<1, 4>())
        .def("search", &search);
    module.def("modernise", &modernise);
    module.def("with_long_s", &with_long_s);
    module.attr("INNER_MARK") = Text{INNER_MARK};
    module.attr("PUNCTUATION") = int(PUNCTUATION);
    const std::pair<const char*, Shape> shapes[] = {{"LOWER_CASE", LOWER_CASE}, {"TITLE_CASE", TITLE_CASE},
                                                    {"UPPER_CASE", UPPER_CASE}, {"TWO_CAPITALS", TWO_CAPITALS},
                                                    {"MIXED_CASE", MIXED_CASE}, {"CASELESS", CASELESS}};
    for (auto [name, shape] : shapes) module.attr(name) = int(shape);

    py::class_<Derivations>(module, "Derivations")
        .def(py::init(
            [](const Languages& languages, const std::vector<Text>& words, int max_patterns, float slack, int threads) {
                require(max_patterns >= 0 && is_cost(slack), "the limit of patterns or the slack is impossible");
                return without_gil([&] { return Derivations(some(languages), words, max_patterns, slack, threads); });
            }))
        .def_property_readonly("words", array_of(&Derivations::words))
        .def_property_readonly("cell_rows", array_of(&Derivations::cell_rows))
        .def_property_readonly("cell_columns", array_of(&Derivations::cell_columns))
        .def_property_readonly("cell_values", array_of(&Derivations::cell_values))
        .def_property_readonly("capitals", array_of(&Derivations::capitals))
        .def_property_readonly("applications", array_of(&Derivations::applications))
        .def_property_readonly("step_rows", array_of(&Derivations::step_rows))
        .def_property_readonly("steps", array_of(&Derivations::steps))
        .def_property_readonly("classes", array_of(&Derivations::classes));

    py::class_<Words>(module, "Words")
        .def(py::init([](const std::vector<Text>& printed, const std::vector<Text>& ocr, const Capitals& capitals) {
            return without_gil([&] { return Words(printed, ocr, capitals); });
        }))
        .def_readonly("words", &Words::words)
        .def_property_readonly("starts", array_of(&Words::starts))
        .def_property_readonly("slot_words", array_of(&Words::slot_words))
        .def_property_readonly("shapes", array_of(&Words::shapes))
        .def_property_readonly("literal", array_of(&Words::literal))
        .def_property_readonly("joints", array_of(&Words::joints))
        .def_readonly("odd_forms", &Words::odd_forms)
        .def_property_readonly("hashes", array_of(&Words::hashes))
        .def_property_readonly("changed", array_of(&Words::changed))
        .def_property_readonly("last_joints", array_of(&Words::last_joints));
}
