// A small set of numbers, one bit each. Unlike std::bitset, it can list its members quickly.
#pragma once

#include <array>

#include "support/basics.hpp"

template <Int kRoom>
class Bits {
 public:
  bool has(Int i) const { return words_[word_of(i)] & bit_of(i); }
  void put(Int i) { words_[word_of(i)] |= bit_of(i); }
  void drop(Int i) { words_[word_of(i)] &= ~bit_of(i); }
  bool empty() const { return words_ == Words{}; }

  Int count() const {
    Int total = 0;
    for (Word word : words_) total += ones(word);
    return total;
  }

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (Int w = 0; w < kWords; ++w)
      for (Word rest = words_[w]; rest; rest &= rest - 1) visit(64 * w + lowest(rest));
  }

  Bits& operator|=(const Bits& other) {
    for (Int w = 0; w < kWords; ++w) words_[w] |= other.words_[w];
    return *this;
  }

  Bits& operator^=(const Bits& other) {
    for (Int w = 0; w < kWords; ++w) words_[w] ^= other.words_[w];
    return *this;
  }

  friend Bits operator&(Bits first, const Bits& second) {
    for (Int w = 0; w < kWords; ++w) first.words_[w] &= second.words_[w];
    return first;
  }

 private:
  using Word = std::uint64_t;
  static constexpr Int kWords = kRoom / 64;
  using Words = std::array<Word, kWords>;

  static Int word_of(Int i) { return kWords == 1 ? 0 : i >> 6; }
  static Word bit_of(Int i) { return Word{1} << (i & 63); }

  // Adds up the bits in pairs, then in fours, then by bytes.
  static Int ones(Word word) {
    word -= word >> 1 & 0x5555555555555555U;
    word = (word & 0x3333333333333333U) + (word >> 2 & 0x3333333333333333U);
    word = (word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fU;
    return static_cast<Int>(word * 0x0101010101010101U >> 56);
  }

  static Int lowest(Word word) {
#if defined(__GNUC__)
    return __builtin_ctzll(word);
#else
    return ones(~word & (word - 1));
#endif
  }

  Words words_{};
};
