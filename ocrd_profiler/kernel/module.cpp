#include "binding.h"

void bind_language(py::module_&);
void bind_channel(py::module_&);
void bind_search(py::module_&);
void bind_judgement(py::module_&);
void bind_match(py::module_&);
void bind_frames(py::module_&);

PYBIND11_MODULE(native, module) {
    bind_language(module);
    bind_channel(module);
    bind_search(module);
    bind_judgement(module);
    bind_match(module);
    bind_frames(module);
}
