// Takes many proposed printed texts apart into words, for scoring.
#pragma once
#include <unordered_map>
#include <vector>

#include "bigrams.h"
#include "capitals.h"
#include "channel.h"

enum Shape : int8_t { LOWER_CASE, TITLE_CASE, UPPER_CASE, TWO_CAPITALS, MIXED_CASE, CASELESS };

inline Shape shape_of(TextView word) {
    size_t capitals = 0, small = 0, leading = 0;
    for (Char c : word)
        capitals += is_upper(c), small += is_lower(c) && c != U'\u00df', leading += is_upper(c) && !small;
    if (!capitals) return small ? LOWER_CASE : CASELESS;
    if (capitals > leading) return MIXED_CASE;
    return capitals == 1 ? TITLE_CASE : !small ? UPPER_CASE : capitals == 2 ? TWO_CAPITALS : MIXED_CASE;
}

// A hyphen or apostrophe that was printed inside one word, as in aus-gedruckt for ausgedruckt.
constexpr Char INNER_MARK = 5;

// Visits the runs of letters, with round s. A word divided at a line's end is one run, and so, if `whole`, is one
// with an inner mark, after which a capital says nothing of its case.
template <class Visit>
void for_words(TextView text, Visit visit, bool whole = false) {
    Text word;
    for (size_t k = 0; k <= text.size(); k++) {
        const Char c = k < text.size() ? text[k] : U' ';
        if (is_letter(c))
            word += round_s(k && whole && text[k - 1] == INNER_MARK && is_lower(text[k - (k > 1) - 1]) ? lower(c) : c);
        else if (whole && c == INNER_MARK)
            continue;
        else if (k + 1 < text.size() && text[k + 1] == LINE_BREAK && (c == LINE_HYPHEN || c == '-'))
            k++;
        else if (!word.empty())
            visit(word), word.clear();
    }
}

// Inscriptions and titles have V for U. It is a vowel unless a vowel follows, and always after Q, S, T or G.
inline Text with_vowel_u(Text word) {
    if (word.find('U') != Text::npos || word.find_first_not_of(U"IVXLCDM") == Text::npos) return word;
    for (size_t k = 0; k < word.size(); k++) {
        const bool before_vowel = k + 1 < word.size() && TextView(U"AEIOVY\u00c6").find(word[k + 1]) != Text::npos;
        if (word[k] == 'V' && (!before_vowel || (k && TextView(U"QSTG").find(word[k - 1]) != Text::npos)))
            word[k] = 'U';
    }
    return word;
}

// Equal for texts that differ only in punctuation and long s.
inline int64_t letters_hash(TextView text) {
    uint64_t hash = 1;
    for_words(text, [&](const Text& word) {
        for (Char c : word) hash = hash_step(hash, c);
        hash = hash_step(hash, ' ');
    });
    return hash >> 1;
}

// The channel tells the two shapes of s apart, since they are misread differently.
inline Text with_long_s(Text text) {
    for (size_t k = 0; k < text.size(); k++)
        if (round_s(text[k]) == 's')
            text[k] = k + 1 < text.size() && (is_letter(text[k + 1]) || text[k + 1] == LINE_HYPHEN) ? LONG_S : U's';
    return text;
}

struct Words {
    std::vector<Text> words;  // distinct keys

    // A slot is one word of one hypothesis. Hypothesis i has the slots from starts[i] to starts[i + 1].
    std::vector<int32_t> starts{0}, slot_words;
    std::vector<int8_t> shapes;
    std::vector<uint8_t> literal;                     // whether the OCR text has this very word
    std::vector<int8_t> joints;                       // what precedes it within the hypothesis
    std::vector<std::pair<int32_t, Text>> odd_forms;  // the slots with an inner capital, and their words as printed

    // For each hypothesis, and for its parts before and after a line break.
    std::vector<int64_t> hashes;
    std::vector<uint8_t> changed;
    std::vector<int8_t> last_joints;  // what follows the last word

    Words(const std::vector<Text>& printed, const std::vector<Text>& ocr, const Capitals& capitals) {
        require(printed.size() == ocr.size(), "each printed text needs one OCR text");
        auto word_key = [&](const Text& word) {
            return capitals.key(shape_of(word) == UPPER_CASE ? with_vowel_u(word) : word);
        };
        std::unordered_map<Text, int32_t> numbers;
        std::vector<Text> read;
        for (size_t i = 0; i < printed.size(); i++) {
            if (!i || ocr[i] != ocr[i - 1]) {
                read.clear();
                for_words(ocr[i], [&](const Text& word) { read.push_back(word_key(word)); });
            }
            const bool as_read =
                printed[i].find(INNER_MARK) != Text::npos && letters_hash(printed[i]) == letters_hash(ocr[i]);
            const auto add_slot = [&](const Text& word) {
                const auto [entry, added] = numbers.emplace(word_key(word), words.size());
                if (added) words.push_back(entry->first);
                slot_words.push_back(entry->second);
                shapes.push_back(shape_of(word));
                if (shapes.back() == MIXED_CASE || shapes.back() == TWO_CAPITALS)
                    odd_forms.emplace_back(shapes.size() - 1, word);
                literal.push_back(std::find(read.begin(), read.end(), entry->first) != read.end() || as_read);
            };
            for_words(printed[i], add_slot, true);
            starts.push_back(slot_words.size());
            note_marks(printed[i]);
            for (int part : {0, 1}) {
                hashes.push_back(letters_hash(half(printed[i], part)));
                changed.push_back(hashes.back() != letters_hash(half(ocr[i], part)));
            }
        }
    }

  private:
    static TextView half(TextView text, int part) {
        const size_t at = text.find(LINE_BREAK);
        return at == Text::npos ? text : part ? text.substr(at + 1) : text.substr(0, at);
    }

    void note_marks(TextView text) {
        Joint joint = SPACE;
        bool inside = false;
        for (size_t k = 0; k < text.size(); k++) {
            const Char c = text[k], next = k + 1 < text.size() ? text[k + 1] : U' ';
            if (is_letter(c)) {
                if (!inside) joints.push_back(joint);
                inside = true, joint = SPACE;
            } else if (next == LINE_BREAK && (c == LINE_HYPHEN || c == '-')) {
                k++;
            } else if (c != INNER_MARK) {
                if (TextView(U".,/;:?!()").find(c) != Text::npos) joint = PUNCTUATION;
                if (c == '\'' && joint == SPACE && (inside || is_letter(next))) joint = APOSTROPHE;
                if (c == '-' && inside && is_letter(next)) joint = HYPHEN;
                inside = false;
            }
        }
        last_joints.push_back(joint);
    }
};
