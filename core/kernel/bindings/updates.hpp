// Python's updates, as the loops over many of them make and read them.
#pragma once

#include <string_view>

#include "bindings/arrays.hpp"

void bind_updates(nb::module_& m);
void bind_places(nb::module_& m);
void bind_lines(nb::module_& m);
void bind_window(nb::module_& m);

// Takes over the result of a call to Python, which is null after an error.
inline nb::object owned(PyObject* result) {
  if (!result) throw nb::python_error();
  return nb::steal(result);
}

// Returns a string's UTF-8, which lasts as long as the string.
inline std::string_view text_of(nb::handle string) {
  Py_ssize_t size = 0;
  const char* text = PyUnicode_AsUTF8AndSize(string.ptr(), &size);
  if (!text) throw nb::python_error();
  return {text, static_cast<std::size_t>(size)};
}

inline Long whole_of(nb::handle number) {
  const Long value = PyLong_AsLongLong(number.ptr());
  if (value == -1 && PyErr_Occurred()) throw nb::python_error();
  return value;
}

// Returns the value, or an invalid handle.
inline nb::handle look_up(nb::handle dictionary, nb::handle key) {
  PyObject* value = PyDict_GetItemWithError(dictionary.ptr(), key.ptr());
  if (!value && PyErr_Occurred()) throw nb::python_error();
  return value;
}

// Makes instances of the named tuple Update, without running its constructor in Python.
class UpdateMaker {
 public:
  explicit UpdateMaker(nb::type_object type) : type_(std::move(type)) {
    if (!PyType_IsSubtype(tuple_type(), &PyTuple_Type)) throw nb::type_error("not a tuple type");
  }

  // The fields must be strings, numbers or None: the garbage collector will not look at them.
  nb::object make(nb::handle verb, nb::handle u, nb::handle v, nb::handle amount) const {
    nb::object update = owned(tuple_type()->tp_alloc(tuple_type(), 4));
    Py_ssize_t i = 0;
    for (nb::handle field : {verb, u, v, amount})
      PyTuple_SET_ITEM(update.ptr(), i++, field.inc_ref().ptr());
    PyObject_GC_UnTrack(update.ptr());
    return update;
  }

  const nb::object add = word("add"), remove = word("remove"), weight = word("weight");
  const nb::object add_vertex = word("add-vertex"), remove_vertex = word("remove-vertex");
  const nb::object one = nb::int_(1);

 private:
  static nb::object word(const char* text) { return owned(PyUnicode_InternFromString(text)); }
  PyTypeObject* tuple_type() const { return reinterpret_cast<PyTypeObject*>(type_.ptr()); }

  nb::object type_;
};
