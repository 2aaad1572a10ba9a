// Conversions between Python and the kernel.
#pragma once
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "require.h"

namespace py = pybind11;

// The stock conversion goes through a codec, which is slow and refuses or drops some code points.
template <>
struct py::detail::type_caster<Text> {
    PYBIND11_TYPE_CASTER(Text, const_name("str"));

    bool load(handle source, bool) {
        if (!PyUnicode_Check(source.ptr())) return false;
        value.resize(PyUnicode_GET_LENGTH(source.ptr()));
        for (size_t i = 0; i < value.size(); i++) value[i] = PyUnicode_READ_CHAR(source.ptr(), i);
        return true;
    }

    static handle cast(const Text& text, return_value_policy, handle) {
        return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, text.data(), text.size());
    }
};

// An argument that may be converted, and so must not be kept.
template <class T>
using Array = py::array_t<T, py::array::c_style | py::array::forcecast>;

// An argument that is used in place. Bind it with noconvert and keep_alive.
template <class T>
using Mapped = py::array_t<T, py::array::c_style>;

template <class T>
const T* in_place(const Mapped<T>& values) {
    const void* start = static_cast<const py::array&>(values).data();
    require(!values.size() || reinterpret_cast<uintptr_t>(start) % alignof(T) == 0, "an array is not aligned");
    return values.data();
}

// The values of an array that must be parallel to `size` other things.
template <class T>
const T* exactly(size_t size, const Array<T>& values, const char* complaint) {
    require(size_t(values.size()) == size, complaint);
    return values.data();
}

// Python's None arrives as a null pointer.
template <class T>
const std::vector<const T*>& without_none(const std::vector<const T*>& objects) {
    for (const T* object : objects) require(object, "a list holds None");
    return objects;
}

template <class T>
py::array_t<T> to_array(const std::vector<T>& values) {
    return py::array_t<T>(values.size(), values.data());
}

template <class T>
std::vector<T> to_vector(const Array<T>& values) {
    return std::vector<T>(values.data(), values.data() + values.size());
}

// Lets other threads run Python meanwhile. `work` must touch no Python object.
template <class Work>
auto without_gil(Work work) {
    py::gil_scoped_release released;
    return work();
}

// Binds a vector member as a read-only property that gives an array.
template <class Class, class T>
auto array_of(std::vector<T> Class::* member) {
    return [member](const Class& self) { return to_array(self.*member); };
}
