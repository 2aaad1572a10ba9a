// Straightening a line's picture, and filtering a page's.
#include "binding.h"
#include "filters.h"
#include "straighten.h"

namespace {

constexpr size_t MOST_ROWS = 256, MOST_COLUMNS = size_t(1) << 24;  // with more, sums of pixels might overflow

constexpr size_t MOST_REACH = 1000;  // with more, floats would round a mean wrongly

py::array_t<uint8_t> as_array(const Plane<uint8_t>& plane) {
    return py::array_t<uint8_t>({plane.height, plane.width}, plane[0]);
}

std::pair<size_t, size_t> size_of(const Array<uint8_t>& picture) {
    require(picture.ndim() == 2 && picture.size(), "a picture needs rows and columns");
    return {picture.shape(0), picture.shape(1)};
}

py::array_t<uint8_t> moving_average(const Array<uint8_t>& picture, size_t across, size_t down) {
    const auto size = size_of(picture);
    require(across <= MOST_REACH && down <= MOST_REACH, "the window is too large");
    const uint8_t* pixels = picture.data();
    return as_array(without_gil([&] {
        if (!across) return column_means(pixels, size.first, size.second, down);
        auto means = row_means(pixels, size.first, size.second, across);
        if (down) means = column_means(means[0], size.first, size.second, down);
        return means;
    }));
}

py::array_t<uint8_t> run_heights(const Array<uint8_t>& picture) {
    const auto size = size_of(picture);
    const uint8_t* pixels = picture.data();
    return as_array(without_gil([&] { return column_runs(pixels, size.first, size.second); }));
}

py::object straighten(const Array<uint8_t>& picture, const Array<uint8_t>& mask) {
    require(picture.ndim() == 2 && mask.ndim() == 2, "a picture needs rows and columns");
    const size_t height = picture.shape(0), width = picture.shape(1);
    require(mask.shape(0) == picture.shape(0) && mask.shape(1) == picture.shape(1), "the mask has another size");
    require(height <= MOST_ROWS && width <= MOST_COLUMNS, "the picture is too large");
    const straightening::Cutting cutting{picture.data(), mask.data(), height, width};
    const auto line = without_gil([&] { return straightening::straighten(cutting); });
    if (!line) return py::none();
    return py::make_tuple(as_array(line->strip), line->left, line->right, line->missing_rows);
}

}  // namespace

void bind_pictures(py::module_& module) {
    module.attr("STRIP_HEIGHT") = straightening::HEIGHT;
    module.attr("STRIP_MARGIN") = straightening::MARGIN;
    module.def("straighten", &straighten);
    module.def("moving_average", &moving_average);
    module.def("run_heights", &run_heights);
}
