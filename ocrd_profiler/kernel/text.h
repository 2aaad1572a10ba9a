// Characters as the model sees them.
#pragma once
#include <Python.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

using Char = char32_t;
using Text = std::u32string;
using TextView = std::u32string_view;

constexpr float NEVER = 1e9f;  // the cost of the impossible

constexpr Char LONG_S = U'\u017f';
constexpr Char LINE_HYPHEN = U'\u00ac';  // on the printed side: the hyphen that divides a word
constexpr Char LINE_BREAK = U'\n';

// Where a punctuation mark stands. These take the place of an edit's correct side.
enum Place : Char { LEADING = 1, TRAILING = 2, BETWEEN = 3, ALONE = 4 };

// Combining marks and the private-use area, where transcribers keep old letters. Python's `LETTER_RUN` is made of
// these.
constexpr std::pair<Char, Char> FURTHER_LETTERS[] = {{0x300, 0x36f}, {0xe000, 0xf8ff}};

// Whatever continues a word: Unicode's letters and digits, and the further letters.
inline bool is_letter(Char c) {
    if (c < 128) return unsigned((c | 32) - 'a') < 26 || unsigned(c - '0') < 10;
    for (auto [first, last] : FURTHER_LETTERS)
        if (c >= first && c <= last) return true;
    return Py_UNICODE_ISALNUM(c);
}

inline bool is_upper(Char c) { return c < 128 ? unsigned(c - 'A') < 26 : Py_UNICODE_ISUPPER(c); }

inline bool is_lower(Char c) { return c < 128 ? unsigned(c - 'a') < 26 : Py_UNICODE_ISLOWER(c); }

inline Char lower(Char c) { return is_upper(c) ? Py_UNICODE_TOLOWER(c) : c; }

// Sharp s has no capital in old print.
inline Char upper(Char c) { return c == U'\u00df' ? c : Py_UNICODE_TOUPPER(c); }

inline bool is_digit(Char c) { return unsigned(c - '0') < 10; }

inline Char round_s(Char c) { return c == LONG_S ? U's' : c; }

inline uint64_t hash_step(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * 0x9e3779b97f4a7c15ull + 0x632be59bd9b4e019ull;
    return hash ^ (hash >> 29);
}
