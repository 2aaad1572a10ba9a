// Straightening a line's picture.
#include "binding.h"
#include "straighten.h"

namespace {

constexpr size_t MOST_ROWS = 256, MOST_COLUMNS = size_t(1) << 24;  // with more, sums of pixels might overflow

py::object straighten(const Array<uint8_t>& picture, const Array<uint8_t>& mask) {
    require(picture.ndim() == 2 && mask.ndim() == 2, "a picture needs rows and columns");
    const size_t height = picture.shape(0), width = picture.shape(1);
    require(mask.shape(0) == picture.shape(0) && mask.shape(1) == picture.shape(1), "the mask has another size");
    require(height <= MOST_ROWS && width <= MOST_COLUMNS, "the picture is too large");
    const straightening::Cutting cutting{picture.data(), mask.data(), height, width};
    const auto line = without_gil([&] { return straightening::straighten(cutting); });
    if (!line) return py::none();
    const py::array_t<uint8_t> strip({line->strip.height, line->strip.width}, line->strip[0]);
    return py::make_tuple(strip, line->left, line->right, line->missing_rows);
}

}  // namespace

void bind_straighten(py::module_& module) {
    module.attr("STRIP_HEIGHT") = straightening::HEIGHT;
    module.attr("STRIP_MARGIN") = straightening::MARGIN;
    module.def("straighten", &straighten);
}
