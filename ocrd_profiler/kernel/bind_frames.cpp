// A reader's frames.
#include "frames.h"

#include "binding.h"
#include "parallel.h"

using namespace py::literals;
using Stretches = std::vector<std::tuple<size_t, size_t, bool>>;

constexpr size_t MOST_CELLS = 1 << 25;  // of one stretch and its text

static std::vector<Stretch> checked(const Frames& frames, const Stretches& given, const std::vector<Text>& texts = {}) {
    std::vector<Stretch> stretches;
    for (auto [first, last, closed] : given) {
        require(first <= last && last <= frames.count, "a stretch lies outside the frames");
        const size_t letters = stretches.size() < texts.size() ? texts[stretches.size()].size() : 0;
        require((last - first) * (letters + 1) <= MOST_CELLS, "a text is too long to align");
        stretches.push_back({first, last, closed});
    }
    return stretches;
}

template <class Work>
static auto for_each(size_t size, int threads, Work work) {
    std::vector<decltype(work(0))> results(size);
    parallel_for(size, threads, [&] { return [&](size_t i) { results[i] = work(i); }; });
    return results;
}

template <class Result>
static auto for_texts(Result (Frames::*work)(Stretch, TextView) const) {
    return [work](const Frames& self, const Stretches& given, const std::vector<Text>& texts, int threads) {
        require(given.size() == texts.size(), "each stretch needs one text");
        const auto stretches = checked(self, given, texts);
        return for_each(texts.size(), threads, [&](size_t i) { return (self.*work)(stretches[i], texts[i]); });
    };
}

void bind_frames(py::module_& module) {
    py::class_<Frames>(module, "Frames")
        .def(py::init([](const FrameCosts& costs, const Text& alphabet) {
                 require(costs.class_count() == alphabet.size(), "each class needs one character");
                 require(alphabet.size() > Frames::OTHER_LETTER && alphabet[Frames::SEPARATOR] == ' ',
                         "the alphabet lacks its first classes");
                 return Frames(costs, alphabet);
             }),
             "costs"_a, "alphabet"_a, py::keep_alive<1, 2>())
        .def("costs", for_texts(&Frames::cost))
        .def("separators", for_texts(&Frames::separators))
        .def("read",
             [](const Frames& self, const Stretches& given) {
                 const auto stretches = checked(self, given);
                 return for_each(given.size(), 1, [&](size_t i) { return self.read(stretches[i]); });
             })
        .def("propose",
             [](const Frames& self, const Stretches& given, const CharacterModel& model, size_t wanted, int threads) {
                 const auto stretches = checked(self, given);
                 return for_each(given.size(), threads,
                                 [&](size_t i) { return self.propose(stretches[i], model, wanted); });
             });
}
