// Context and boosted trees.
#include "binding.h"
#include "forest.h"
#include "lattice.h"

void bind_judgement(py::module_& module) {
    py::class_<Context>(module, "Context")
        .def(py::init([](std::vector<const Bigrams*> bigrams, Array<float> shares, Array<int32_t> classes,
                         Array<float> memberships, float trust, float switching) {
                 return Context{
                     std::move(bigrams), to_vector(shares), to_vector(classes), to_vector(memberships), trust,
                     switching};
             }),
             py::keep_alive<1, 2>())
        .def("ratios",
             [](const Context& self, Array<int32_t> firsts, Array<int32_t> seconds) {
                 std::vector<double> ratios(firsts.size());
                 for (size_t i = 0; i < ratios.size(); i++) ratios[i] = self.ratio(firsts.data()[i], seconds.data()[i]);
                 return to_array(ratios);
             })
        .def("posteriors", [](const Context& self, Array<int32_t> starts, Array<int32_t> ends, Array<int32_t> firsts,
                              Array<int32_t> lasts, Array<double> scores, int threads) {
            const Lattice lattice{size_t(starts.size()), starts.data(), ends.data(),
                                  firsts.data(),         lasts.data(),  scores.data()};
            return to_array(lattice.posteriors(self, threads));
        });

    module.def("predict", [](Array<int32_t> features, Array<float> thresholds, Array<float> leaves, Array<float> rows,
                             int threads) {
        const Forest forest{size_t(leaves.shape(0)), size_t(std::log2(leaves.shape(1))), features.data(),
                            thresholds.data(), leaves.data()};
        return to_array(forest.predict(rows.data(), rows.shape(0), rows.shape(1), threads));
    });
}
