// The sparse costs of a reader's frames.
#include "binding.h"
#include "frame_costs.h"

namespace {

FrameCosts from_logits(const Array<float>& logits) {
    require(logits.ndim() == 2, "the logits need a row for each frame");
    const size_t frames = logits.shape(0), classes = logits.shape(1);
    require(classes > 0 && classes <= FrameCosts::MOST_CLASSES, "the number of classes is impossible");
    const auto* values = in_place<float>(logits);
    return without_gil([&] { return FrameCosts::from_logits(values, frames, classes); });
}

FrameCosts merged(const std::vector<const FrameCosts*>& lines, const std::vector<uint16_t>& targets, size_t classes) {
    require(classes > 0 && classes <= FrameCosts::MOST_CLASSES, "the number of classes is impossible");
    for (const FrameCosts* line : without_none(lines))
        require(line->class_count() == targets.size(), "each class needs one target");
    for (const size_t target : targets) require(target < classes, "a target is no class");
    return without_gil([&] { return FrameCosts::merged(lines, targets, classes); });
}

std::vector<std::tuple<size_t, size_t, size_t, int>> runs(const FrameCosts& costs) {
    std::vector<std::tuple<size_t, size_t, size_t, int>> found;
    for (const auto& run : costs.runs()) found.emplace_back(run.label, run.first, run.last, run.cost);
    return found;
}

py::array_t<uint8_t> of_class(const FrameCosts& costs, size_t label) {
    require(label < costs.class_count(), "there is no such class");
    return to_array(without_gil([&] { return costs.of_class(label); }));
}

}  // namespace

void bind_frame_costs(py::module_& module) {
    py::class_<FrameCosts>(module, "FrameCosts")
        .def(py::init(&from_logits))
        .def_static("merged", &merged)
        .def("__len__", &FrameCosts::size)
        .def_property_readonly("nbytes", &FrameCosts::bytes)
        .def("runs", &runs)
        .def("of_class", &of_class)
        .attr("FLOOR") = FrameCosts::FLOOR;
}
