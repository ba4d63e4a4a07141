// As much of {fmt}, which ChampSim links, as printing statistics takes: fields of the form {index:fill align sign # 0 width .precision type}.
#pragma once
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <iomanip>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace fmt {
struct Field {
  char fill = ' ', align = 0, type = 0;
  bool hasSign = false, hasBase = false;
  int width = 0, precision = -1;

  explicit Field(const char* text) {
    const auto skip = [&](char wanted) { return *text == wanted && text++; };
    const auto number = [&] { return int(std::strtol(text, const_cast<char**>(&text), 10)); };
    if (*text && text[1] && std::strchr("<>^", text[1])) fill = *text++;
    if (*text && std::strchr("<>^", *text)) align = *text++;
    hasSign = skip('+');
    hasBase = skip('#');
    if (skip('0')) fill = '0';
    width = number();
    if (skip('.')) precision = number();
    type = *text;
  }

  template <class Value>
  std::string show(const Value& value) const {
    std::ostringstream out;
    out << std::boolalpha << (hasSign ? std::showpos : std::noshowpos) << (hasBase ? std::showbase : std::noshowbase);
    if (type == 'x' || type == 'X') out << std::hex << (type == 'X' ? std::uppercase : std::nouppercase);
    if (type == 'f' || type == 'e') out << (type == 'f' ? std::fixed : std::scientific);
    out << std::setprecision(precision >= 0 ? precision : type ? 6 : 16);
    if constexpr (std::is_same_v<Value, unsigned char> || std::is_same_v<Value, signed char>) out << int(value);
    else out << value;
    const std::string text = out.str();
    const std::size_t room = std::size_t(width) > text.size() ? width - text.size() : 0;
    const char side = align ? align : std::is_arithmetic_v<Value> ? '>' : '<';
    const std::size_t before = side == '>' ? room : side == '^' ? room / 2 : 0;
    return std::string(before, fill) + text + std::string(room - before, fill);
  }
};

template <class... Values>
std::string format(std::string_view pattern, const Values&... values) {
  const std::vector<std::function<std::string(Field)>> shown = {[&values](Field field) { return field.show(values); }...};
  std::string text;
  for (std::size_t at = 0, next = 0; at < pattern.size(); at++) {
    if (pattern.substr(at, 2) == "{{" || pattern.substr(at, 2) == "}}") {
      text += pattern[at++];
    } else if (pattern[at] != '{') {
      text += pattern[at];
    } else {
      const std::string inside(pattern.substr(at + 1, pattern.find('}', at) - at - 1));
      char* rest;
      const std::size_t index = std::strtoul(inside.c_str(), &rest, 10);
      text += shown.at(rest == inside.c_str() ? next++ : index)(Field(rest + (*rest == ':')));
      at += inside.size() + 1;
    }
  }
  return text;
}

template <class... Values>
void print(std::FILE* file, std::string_view pattern, const Values&... values) {
  std::fputs(fmt::format(pattern, values...).c_str(), file);
}

template <class... Values>
void print(std::string_view pattern, const Values&... values) {
  fmt::print(stdout, pattern, values...);
}

template <class... Values>
void println(std::string_view pattern, const Values&... values) {
  std::puts(fmt::format(pattern, values...).c_str());
}

template <class Range>
std::string join(const Range& range, std::string_view between) {
  std::string text;
  for (const auto& each : range) text.append(text.empty() ? "" : between).append(Field("").show(each));
  return text;
}
}  // namespace fmt
