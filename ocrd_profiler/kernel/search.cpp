// The search for many texts. It is compiled apart from the bindings, which take much longer.
#include "search.h"

#include "parallel.h"

std::vector<Results> search_all(const SearchTables& tables, const std::vector<Text>& texts, const float* bounds,
                                Beam beam, bool merges, int threads) {
    std::vector<Results> results(texts.size());
    parallel_for(texts.size(), threads, [&] {
        return [&, searcher = Search(tables, merges)](size_t i) mutable {
            results[i] = searcher.run(texts[i], beam, bounds[i]);
        };
    });
    return results;
}
