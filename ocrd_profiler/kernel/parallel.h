// Spread independent pieces of work over threads that end with the call, so that forking stays safe.
#pragma once
#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

// Each thread calls make_worker() once, and then the worker with the indices it draws.
template <class MakeWorker>
void parallel_for(size_t size, int threads, MakeWorker make_worker) {
    const size_t batch = std::clamp<size_t>(size / 256, 1, 64);
    std::atomic<size_t> next{0};
    std::vector<std::exception_ptr> errors(std::min<size_t>(std::max(threads, 1), size + 1));
    auto run = [&](size_t thread) {
        try {
            auto work = make_worker();
            for (size_t start; (start = next.fetch_add(batch)) < size;)
                for (size_t i = start; i < std::min(size, start + batch); i++) work(i);
        } catch (...) {
            errors[thread] = std::current_exception();
        }
    };
    std::vector<std::thread> pool;
    try {
        for (size_t thread = 1; thread < errors.size(); thread++) pool.emplace_back(run, thread);
    } catch (const std::system_error&) {
        // The system grants no more threads, so those that have started share the work.
    }
    run(0);
    for (auto& thread : pool) thread.join();
    for (auto& error : errors)
        if (error) std::rethrow_exception(error);
}
