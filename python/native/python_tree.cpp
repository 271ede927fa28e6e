#include "python/native/python_tree.hpp"

#include <cstring>

#include "certmdp/formats/json/json_nodes.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "python/native/interpreter_lock.hpp"

namespace py = pybind11;

namespace certmdp {
namespace {

class TreeBuilder {
 public:
  explicit TreeBuilder(const py::function& simplify) : simplify_(simplify) {}

  JsonNode build(py::handle value, std::size_t depth) {
    if (depth > limits::kNesting) {
      refuse("the model is nested more than {} deep, the limit", limits::kNesting);
    }
    count(1);
    if (value.is_none()) {
      return null_node();
    }
    if (py::isinstance<py::float_>(value)) {
      return number_node(value.cast<double>());
    }
    if (py::isinstance<py::bool_>(value)) {
      return {JsonNode::Kind::boolean, false, value.cast<bool>() ? "true" : "false", {}};
    }
    if (py::isinstance<py::int_>(value)) {
      return from_integer(value.attr("__index__")());
    }
    if (py::isinstance<py::str>(value)) {
      return string_node(py::reinterpret_borrow<py::str>(value));
    }
    return container(value, depth);
  }

 private:
  void count(std::size_t values) {
    if ((values_ += values) > limits::kJsonValues) {
      refuse("a model may have up to {} numbers, the limit; a large one needs sparse rates", limits::kJsonValues);
    }
  }

  JsonNode container(py::handle value, std::size_t depth) {
    if (py::isinstance<py::dict>(value)) {
      JsonNode object = object_node();
      for (const auto& [key, item] : py::reinterpret_borrow<py::dict>(value)) {
        add_member(object, py::str(key), build(item, depth + 1));
      }
      return object;
    }
    if (py::isinstance<py::list>(value) || py::isinstance<py::tuple>(value)) {
      JsonNode array = array_node();
      for (const py::handle item : value) {
        array.items.push_back(build(item, depth + 1));
      }
      return array;
    }
    if (py::isinstance<py::memoryview>(value)) {
      if (const py::buffer_info buffer = py::reinterpret_borrow<py::buffer>(value).request(); buffer.format == "d") {
        count(static_cast<std::size_t>(buffer.size));
        return from_buffer(buffer, 0, static_cast<const char*>(buffer.ptr));
      }
    }
    return build(call_python(simplify_, value), depth + 1);
  }

  static JsonNode from_integer(const py::object& value) {
    if (value >= py::int_(-JsonNode::kLargestPlain) && value <= py::int_(JsonNode::kLargestPlain)) {
      return number_node(value.cast<double>());
    }
    return {JsonNode::Kind::number, false, py::str(value), {}};
  }

  static JsonNode from_buffer(const py::buffer_info& buffer, std::size_t axis, const char* start) {
    if (axis == buffer.shape.size()) {
      double entry = 0;
      std::memcpy(&entry, start, sizeof entry);
      return number_node(entry);
    }
    JsonNode array = array_node();
    array.items.reserve(static_cast<std::size_t>(buffer.shape[axis]));
    for (py::ssize_t index = 0; index < buffer.shape[axis]; ++index) {
      array.items.push_back(from_buffer(buffer, axis + 1, start + index * buffer.strides[axis]));
    }
    return array;
  }

  const py::function& simplify_;
  std::size_t values_ = 0;
};

}  // namespace

JsonNode python_tree(py::handle value, const py::function& simplify) { return TreeBuilder(simplify).build(value, 0); }

}  // namespace certmdp
