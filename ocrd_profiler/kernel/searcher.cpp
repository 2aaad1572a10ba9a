// The search is compiled apart from the bindings, which take much longer.
#include "searcher.h"

#include "alphabetical.h"
#include "parallel.h"
#include "search.h"

std::vector<Results> Searcher::search(const std::vector<Text>& texts, const float* bounds, Beam beam, int threads) {
    const std::lock_guard lock(busy);
    for (const Text& text : texts) tables.add_columns(text);
    std::vector<Results> results(texts.size());
    const std::vector<uint32_t> order = alphabetical(texts);
    parallel_for(texts.size(), threads, [&] {
        return [&, search = Search(tables, beginnings, merges)](size_t k) mutable {
            results[order[k]] = search.run(texts[order[k]], beam, bounds[order[k]]);
        };
    });
    return results;
}
