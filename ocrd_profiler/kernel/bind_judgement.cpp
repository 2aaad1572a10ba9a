// Context and boosted trees.
#include "binding.h"
#include "forest.h"
#include "lattice.h"

void bind_judgement(py::module_& module) {
    py::class_<Context>(module, "Context")
        .def(py::init([](std::vector<const Bigrams*> bigrams, Array<float> shares, Array<int32_t> classes,
                         Array<float> memberships, float trust, float switching) {
                 Context context{without_none(bigrams),
                                 to_vector(shares),
                                 to_vector(classes),
                                 to_vector(memberships),
                                 trust,
                                 switching};
                 context.check();
                 return context;
             }),
             py::keep_alive<1, 2>())
        .def("ratios",
             [](const Context& self, Array<int32_t> firsts, Array<int32_t> seconds) {
                 std::vector<double> ratios(firsts.size());
                 self.check_words(firsts.data(), ratios.size());
                 self.check_words(exactly(ratios.size(), seconds, "each first word needs a second"), ratios.size());
                 for (size_t i = 0; i < ratios.size(); i++) ratios[i] = self.ratio(firsts.data()[i], seconds.data()[i]);
                 return to_array(ratios);
             })
        .def("posteriors", [](const Context& self, Array<int32_t> starts, Array<int32_t> ends, Array<int32_t> firsts,
                              Array<int32_t> lasts, Array<double> scores, int threads) {
            for (auto size : {ends.size(), firsts.size(), lasts.size(), scores.size()})
                require(size == starts.size(), "the arcs' arrays differ in length");
            const Lattice lattice{size_t(starts.size()), starts.data(), ends.data(),
                                  firsts.data(),         lasts.data(),  scores.data()};
            return to_array(without_gil([&] { return lattice.posteriors(self, threads); }));
        });

    module.def("predict", [](Array<int32_t> features, Array<float> thresholds, Array<float> leaves, Array<float> rows,
                             int threads) {
        require(leaves.ndim() == 2 && rows.ndim() == 2, "leaves and rows must be tables");
        const size_t width = leaves.shape(1), splits = leaves.size() - leaves.shape(0);
        require(width && !(width & (width - 1)), "the trees are not complete");
        exactly(splits, thresholds, "each split needs one threshold");
        const int32_t* feature = exactly(splits, features, "each split needs one feature");
        const auto in_row = [columns = rows.shape(1)](int32_t own) { return own >= 0 && own < columns; };
        require(std::all_of(feature, feature + splits, in_row), "a split's feature is not in the rows");
        const Forest forest{size_t(leaves.shape(0)), size_t(std::log2(width)), features.data(), thresholds.data(),
                            leaves.data()};
        return to_array(
            without_gil([&] { return forest.predict(rows.data(), rows.shape(0), rows.shape(1), threads); }));
    });
}
