// The OCR channel and its traces.
#include "binding.h"
#include "traces.h"

using namespace py::literals;

static const double* for_pairs(const Traces& traces, const Array<double>& weights) {
    return exactly(traces.pairs(), weights, "each pair needs one weight");
}

void bind_channel(py::module_& module) {
    module.attr("LINE_HYPHEN") = Text{LINE_HYPHEN};
    module.attr("MARK_PLACES") = py::make_tuple(Text{LEADING}, Text{TRAILING}, Text{BETWEEN}, Text{ALONE});
    module.def("is_error", &is_error);

    py::class_<Channel>(module, "Channel")
        .def(py::init([](std::vector<Edit> edits, Array<float> costs, float substitution, float deletion,
                         float insertion, float pair) {
                 const float* own = exactly(edits.size(), costs, "each edit needs one cost");
                 return Channel(std::move(edits), own, {substitution, deletion, insertion, pair});
             }),
             "edits"_a, "costs"_a, "substitution"_a, "deletion"_a, "insertion"_a, "pair"_a = NEVER)
        .def("costs", [](const Channel& self, const std::vector<Edit>& edits) {
            std::vector<double> costs;
            std::vector<Step> steps;
            for (const auto& [correct, ocr] : edits)
                costs.push_back(correct.size() + ocr.size() > 2 ? self.align(correct, ocr, steps)
                                                                : self.cost(correct, ocr));
            return to_array(costs);
        });

    py::class_<Traces>(module, "Traces")
        .def(py::init([](const Channel& channel, std::vector<Text> printed, const std::vector<Text>& ocr, int threads) {
            return without_gil([&] { return Traces(channel, std::move(printed), ocr, threads); });
        }))
        .def_readonly("edits", &Traces::edits)
        .def_property_readonly("starts", array_of(&Traces::starts))
        .def_property_readonly("steps", array_of(&Traces::steps))
        .def_property_readonly("positions", array_of(&Traces::positions))
        .def("sums",
             [](const Traces& self, Array<double> values) {
                 return to_array(self.sums(exactly(self.edits.size(), values, "each edit needs one value")));
             })
        .def("counts",
             [](const Traces& self, Array<double> weights) { return to_array(self.counts(for_pairs(self, weights))); })
        .def("chances",
             [](const Traces& self, Array<double> weights) { return self.chances(for_pairs(self, weights)); });
}
