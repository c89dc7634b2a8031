cmake_minimum_required(VERSION 3.18...3.30)
project(dynbaker LANGUAGES CXX)

option(DYNBAKER_STRICT "Treat warnings as errors" OFF)
option(DYNBAKER_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
nanobind_add_module(_kernel NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
target_include_directories(_kernel PRIVATE .)
target_link_libraries(_kernel PRIVATE Threads::Threads)

if(NOT MSVC)
  # Fused multiply-adds would make the records depend on the processor.
  target_compile_options(_kernel PRIVATE -ffp-contract=off)
endif()
if(DYNBAKER_STRICT)
  target_compile_options(_kernel PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Werror)
endif()
if(DYNBAKER_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(_kernel PRIVATE ${sanitizers} -g -O1 -D_GLIBCXX_ASSERTIONS)
  target_link_options(_kernel PRIVATE ${sanitizers})
endif()

install(TARGETS _kernel LIBRARY DESTINATION dynbaker)
