// The loops over lines of text: a trace's lines into updates, and columns into records.
#include <array>
#include <charconv>
#include <string>

#include "bindings/updates.hpp"

namespace {

nb::object string_of(std::string_view text) {
  return owned(PyUnicode_FromStringAndSize(text.data(), static_cast<Py_ssize_t>(text.size())));
}

// Cuts the first word, and one space, off a line.
std::string_view cut_word(std::string_view& line) {
  const std::string_view word = line.substr(0, line.find(' '));
  line.remove_prefix(std::min(line.size(), word.size() + 1));
  return word;
}

// Printable ASCII that needs no quotes.
bool is_name(std::string_view word) {
  auto is_plain = [](char c) { return c > ' ' && c <= '~' && c != '"' && c != '#'; };
  return !word.empty() && std::all_of(word.begin(), word.end(), is_plain);
}

// At most 18 digits, with no zero in front.
bool is_whole(std::string_view word) {
  auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  if (word.empty() || word.size() > 18 || (word[0] == '0' && word.size() > 1)) return false;
  return std::all_of(word.begin(), word.end(), is_digit);
}

class LineReader {
 public:
  explicit LineReader(const UpdateMaker& maker) : maker_(maker) {}

  // Returns the update that is spelled exactly so, or None.
  nb::object read(std::string_view line) {
    if (line.empty() || line.back() == ' ') return nb::none();
    const std::string_view verb = cut_word(line);
    const std::string_view u = cut_word(line);
    if (!is_name(u)) return nb::none();
    if (verb == "add" && is_name(line)) return make(maker_.add, u, name(line), maker_.one);
    if (verb == "remove" && is_name(line)) return make(maker_.remove, u, name(line), maker_.one);
    if (verb == "weight" && is_whole(line)) return make(maker_.weight, u, nb::none(), whole(line));
    if (verb == "add-vertex" && is_whole(line) && line != "1")
      return make(maker_.add_vertex, u, nb::none(), whole(line));
    if (verb == "add-vertex" && line.empty())
      return make(maker_.add_vertex, u, nb::none(), maker_.one);
    if (verb == "remove-vertex" && line.empty())
      return make(maker_.remove_vertex, u, nb::none(), maker_.one);
    return nb::none();
  }

 private:
  static nb::object whole(std::string_view digits) {
    Long number = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return nb::int_(number);
  }

  nb::object make(nb::handle verb, std::string_view u, nb::handle v, nb::handle weight) {
    return maker_.make(verb, name(u), v, weight);
  }

  // Lines near each other tend to name the same vertices, which then share one string.
  nb::object name(std::string_view word) {
    std::size_t hash = 0;
    for (char c : word) hash = 31 * hash + static_cast<unsigned char>(c);
    Recent& recent = recent_[hash % recent_.size()];
    if (recent.word != word) recent = {word, string_of(word)};
    return recent.string;
  }

  struct Recent {
    std::string_view word;  // in a line, which outlives the reader
    nb::object string;
  };

  const UpdateMaker& maker_;
  std::array<Recent, 127> recent_;
};

nb::tuple read_updates(const UpdateMaker& maker, nb::list lines) {
  LineReader reader(maker);
  nb::list updates, others;
  for (nb::handle line : lines) {
    const bool is_ascii = PyUnicode_Check(line.ptr()) && PyUnicode_IS_ASCII(line.ptr());
    const nb::object update = is_ascii ? reader.read(text_of(line)) : nb::none();
    if (update.is_none()) others.append(updates.size());
    updates.append(update);
  }
  return nb::make_tuple(updates, others);
}

void append_number(std::string& text, Long number) {
  char digits[24];
  text.append(digits, std::to_chars(digits, digits + sizeof digits, number).ptr - digits);
}

void append_cell(std::string& text, nb::handle cell) {
  if (PyLong_CheckExact(cell.ptr())) {
    int overflow = 0;
    const Long number = PyLong_AsLongLongAndOverflow(cell.ptr(), &overflow);
    if (!overflow) return append_number(text, number);
  }
  text += PyUnicode_Check(cell.ptr()) ? text_of(cell) : text_of(nb::str(cell));
}

void append_thousandths(std::string& text, Long count) {
  append_number(text, count / 1000);
  append_number(text, 1000 + count % 1000);
  text[text.size() - 4] = '.';
}

nb::object join_rows(nb::tuple pieces, nb::tuple columns, std::size_t thousandths) {
  if (pieces.size() != columns.size() + 1) throw nb::value_error("the pieces do not fit");
  std::vector<std::string_view> around;
  std::vector<nb::tuple> cells;
  for (nb::handle piece : pieces) around.push_back(text_of(piece));
  for (nb::handle column : columns) {
    cells.emplace_back(column);
    if (cells.back().size() != cells[0].size()) throw nb::value_error("the columns are uneven");
  }
  std::string text;
  for (std::size_t row = 0; !cells.empty() && row < cells[0].size(); ++row) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const nb::handle cell = PyTuple_GET_ITEM(cells[i].ptr(), row);
      text += around[i];
      i == thousandths ? append_thousandths(text, whole_of(cell)) : append_cell(text, cell);
    }
    text += around.back();
  }
  return string_of(text);
}

}  // namespace

void bind_lines(nb::module_& m) {
  m.def("read_updates", read_updates);
  m.def("join_rows", join_rows);
}
