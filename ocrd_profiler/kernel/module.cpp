#include "binding.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

void bind_language(py::module_&);
void bind_channel(py::module_&);
void bind_search(py::module_&);
void bind_judgement(py::module_&);
void bind_match(py::module_&);
void bind_frame_costs(py::module_&);
void bind_frames(py::module_&);
void bind_pictures(py::module_&);

// The GNU allocator keeps what one thread has freed from all others, and from the system.
static void release_memory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

PYBIND11_MODULE(native, module) {
    module.def("release_memory", &release_memory);
    bind_language(module);
    bind_channel(module);
    bind_search(module);
    bind_judgement(module);
    bind_match(module);
    bind_frame_costs(module);
    bind_frames(module);
    bind_pictures(module);
}
