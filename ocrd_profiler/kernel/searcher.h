// Searches many texts with one channel and one set of languages. What it has worked out serves its later calls.
#pragma once
#include <mutex>

#include "beginnings.h"
#include "search_tables.h"

struct Beam {
    float width;   // how much worse than the best prefix at the same place one may be
    size_t size;   // prefixes kept at each place
    float margin;  // how much worse than the best result one may be
    size_t results;
};

struct Result {
    Text printed;
    float cost;
};
using Results = std::vector<Result>;

class Searcher {
  public:
    Searcher(const Channel& channel, const std::vector<const Language*>& languages, const std::vector<Source>& others,
             bool merges)
        : tables(channel, languages, others), merges(merges) {}

    // For each text, its best results that cost less than its bound.
    std::vector<Results> search(const std::vector<Text>& texts, const float* bounds, Beam beam, int threads);

  private:
    SearchTables tables;
    const bool merges;
    Beginnings beginnings;
    std::mutex busy;
};
