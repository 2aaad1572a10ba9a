// A lexicon's root has too many children to try them all each time. So the ways into a word are ranked once for each
// OCR character and what follows it, and all threads share them.
#pragma once
#include <mutex>
#include <unordered_map>
#include <vector>

#include "lexicon.h"

// The first letter of a word or, if that was lost, the first two.
struct Beginning {
    float rank, cost;
    Node node;
    Char letters[2];
    uint8_t track, letter_case, length;
};

class Beginnings {
  public:
    using Ranked = std::vector<Beginning>;

    // Those under a key, from `rank()` if they are new. They are left in `spare` if there is no room for more.
    template <class Rank>
    const Ranked& get(uint64_t key, Rank rank, Ranked& spare) {
        std::unique_lock lock(mutex);
        if (const auto found = known.find(key); found != known.end()) return found->second;
        lock.unlock();
        spare = rank();
        lock.lock();
        return known.size() < MOST_KEYS ? known.emplace(key, spare).first->second : spare;
    }

  private:
    static constexpr size_t MOST_KEYS = 1 << 14;
    std::unordered_map<uint64_t, Ranked> known;
    std::mutex mutex;
};
