// How the kernel's types pass to and from Python: numpy arrays in, numpy arrays out.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/tuple.h>

#include "bindings/threads.hpp"
#include "support/basics.hpp"

namespace nb = nanobind;

void bind_solver(nb::module_& m);

namespace nanobind::detail {

template <class T>
using Element =
    std::conditional_t<std::is_same_v<T, Flag>, bool,
                       std::conditional_t<std::is_same_v<T, const Flag>, const bool, T>>;

// An array of another type or layout is refused, never copied: some are written in place.
template <class T>
struct type_caster<Span<T>> {
  NB_TYPE_CASTER(Span<T>, const_name("numpy.ndarray"))
  make_caster<ndarray<Element<T>, ndim<1>, c_contig, device::cpu>> array;
  bool from_python(handle source, uint8_t, cleanup_list* cleanup) noexcept {
    if (!array.from_python(source, 0, cleanup)) return false;
    value = {reinterpret_cast<T*>(array.value.data()), static_cast<Long>(array.value.size())};
    return true;
  }
};

template <>
struct type_caster<Lists> {
  NB_TYPE_CASTER(Lists, const_name("Lists"))
  make_caster<std::tuple<In<Long>, In<Int>>> pair;
  bool from_python(handle source, uint8_t flags, cleanup_list* cleanup) noexcept {
    if (!pair.from_python(source, flags, cleanup)) return false;
    std::tie(value.start, value.items) = static_cast<std::tuple<In<Long>, In<Int>>>(pair);
    return true;
  }
};

template <class T>
struct type_caster<std::vector<T>> {
  NB_TYPE_CASTER(std::vector<T>, const_name("numpy.ndarray"))
  static handle from_cpp(Value&& source, rv_policy, cleanup_list*) {
    auto* kept = new Value(std::move(source));
    capsule owner(kept, [](void* vector) noexcept { delete static_cast<Value*>(vector); });
    return ndarray<numpy, Element<T>, ndim<1>>(kept->data(), {kept->size()}, owner)
        .cast()
        .release();
  }
};

template <>
struct type_caster<NewLists> {
  NB_TYPE_CASTER(NewLists, const_name("tuple"))
  static handle from_cpp(NewLists&& source, rv_policy, cleanup_list*) {
    return nb::make_tuple(std::move(source.start), std::move(source.items)).release();
  }
};

}  // namespace nanobind::detail
