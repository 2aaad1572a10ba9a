// The forward-backward algorithm over the hypotheses of running text, with word pairs as context.
#pragma once
#include <vector>

#include "bigrams.h"
#include "parallel.h"

// How much likelier one word is after another than on its own, over all languages. A negative word is a Joint.
struct Context {
    std::vector<const Bigrams*> bigrams;
    std::vector<float> shares;       // of the languages in the book
    std::vector<int32_t> classes;    // a row for each word
    std::vector<float> memberships;  // how likely each word is to belong to each language
    float trust, switching;          // the weight of the bigrams, and the chance of a change of language

    void check() const {
        const size_t n = bigrams.size();
        require(shares.size() == n, "each language needs one share");
        require(classes.size() == memberships.size() && (n ? classes.size() % n == 0 : classes.empty()),
                "each word needs a class and a membership in each language");
        for (size_t row = 0; row < classes.size(); row += n)
            for (size_t l = 0; l < n; l++)
                require(uint32_t(classes[row + l]) < bigrams[l]->classes, "a word's class is not among the bigrams");
    }

    // With no language, no word is looked up.
    void check_words(const int32_t* words, size_t count) const {
        const int64_t known = bigrams.empty() ? INT64_MAX : classes.size() / bigrams.size();
        for (size_t i = 0; i < count; i++) require(words[i] >= -HYPHEN && words[i] < known, "no such word or joint");
    }

    float ratio(int first, int second) const {
        if (first < 0 && second < 0) return 1;
        const size_t n = bigrams.size();
        float sum = 0;
        for (size_t l = 0; l < n; l++) {
            const float a = first < 0 ? shares[l] : memberships[first * n + l],
                        b = second < 0 ? shares[l] : memberships[second * n + l];
            if (a * b < 1e-3f * shares[l]) continue;
            const int left = first < 0 ? bigrams[l]->joint_class(-first) : classes[first * n + l],
                      right = second < 0 ? bigrams[l]->joint_class(-second) : classes[second * n + l];
            const float pair = left < 0 || right < 0 ? 1 : bigrams[l]->ratio(left, right);
            sum += a * b / shares[l] * (1 - trust + trust * pair);
        }
        return switching + (1 - switching) * sum;
    }
};

// Arcs are sorted by their start. Places that no arc spans divide the lattice into independent chains.
struct Lattice {
    size_t size;
    const int32_t *starts, *ends, *firsts, *lasts;
    const double* scores;  // logarithms

    // Each arc's posterior probability.
    std::vector<double> posteriors(const Context& context, int threads) const {
        context.check_words(firsts, size), context.check_words(lasts, size);
        for (size_t i = 0; i < size; i++) {
            require(starts[i] >= (i ? starts[i - 1] : 0), "the arcs are not sorted by their start");
            require(ends[i] >= starts[i] && ends[i] - starts[i] <= LONGEST_ARC, "an arc's end is impossible");
        }
        std::vector<size_t> chains{0};
        for (size_t i = 0, reach = 0; i < size; reach = std::max<size_t>(reach, ends[i++]))
            if (i && size_t(starts[i]) > reach) chains.push_back(i);
        chains.push_back(size);
        std::vector<double> result(size);
        if (size)
            parallel_for(chains.size() - 1, threads,
                         [&] { return [&](size_t c) { solve(context, chains[c], chains[c + 1], result); }; });
        return result;
    }

  private:
    static constexpr int LONGEST_ARC = 1 << 16;  // each place that it spans takes memory

    // Sums in the log domain, with one exp for each term that matters.
    static void accumulate(double& total, double term) {
        if (term > total) std::swap(term, total);
        if (term > total - 25) total += std::log1p(std::exp(term - total));
    }

    void solve(const Context& context, size_t begin, size_t end, std::vector<double>& result) const {
        constexpr double NOTHING = -1e30;
        const int origin = starts[begin], last = *std::max_element(ends + begin, ends + end) - origin;
        std::vector<std::vector<size_t>> arriving(last + 1), leaving(last + 1);
        for (size_t i = begin; i < end; i++)
            arriving[ends[i] - origin].push_back(i), leaving[starts[i] - origin].push_back(i);
        std::vector<double> forward(end - begin, NOTHING), backward(end - begin, NOTHING), weights;
        std::vector<float> ratios;
        // The values of the arcs on one side of a place, as plain numbers relative to their largest.
        auto scale = [&](const std::vector<size_t>& arcs, auto value) {
            double top = NOTHING;
            for (size_t i : arcs) top = std::max(top, value(i));
            weights.clear();
            for (size_t i : arcs) weights.push_back(std::exp(value(i) - top));
            return top;
        };
        for (size_t i : leaving[0]) forward[i - begin] = scores[i];
        for (int place = 1; place < last; place++) {
            const double top = scale(arriving[place], [&](size_t i) { return forward[i - begin]; });
            for (size_t next : leaving[place]) {
                double sum = 1e-300;
                for (size_t k = 0; k < weights.size(); k++) {
                    ratios.push_back(context.ratio(lasts[arriving[place][k]], firsts[next]));
                    sum += weights[k] * ratios.back();
                }
                forward[next - begin] = top + std::log(sum) + scores[next];
            }
        }
        double total = NOTHING;
        for (size_t i : arriving[last]) backward[i - begin] = 0, accumulate(total, forward[i - begin]);
        size_t row = ratios.size();
        for (int place = last - 1; place > 0; place--) {
            const double top = scale(leaving[place], [&](size_t i) { return backward[i - begin] + scores[i]; });
            const size_t count = arriving[place].size();
            row -= count * weights.size();
            for (size_t k = 0; k < count; k++) {
                double sum = 1e-300;
                for (size_t n = 0; n < weights.size(); n++) sum += weights[n] * ratios[row + n * count + k];
                backward[arriving[place][k] - begin] = top + std::log(sum);
            }
        }
        for (size_t i = begin; i < end; i++) result[i] = std::exp(forward[i - begin] + backward[i - begin] - total);
    }
};
