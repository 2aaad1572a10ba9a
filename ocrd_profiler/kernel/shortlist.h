// The best few of many items, kept in order as they come. Of equal items only the best stays.
#pragma once
#include <cstdint>
#include <vector>

#include "text.h"

// An item has a `rank`, and a lower one is better.
template <class Item>
class Shortlist {
  public:
    void reset(size_t most) { room = most, items.clear(), identities.clear(), order.clear(); }

    bool empty() const { return order.empty(); }

    // The rank that a further item has to beat.
    float limit() const { return order.size() < room ? NEVER : order.back().rank; }

    // The item must beat `limit()`.
    void add(const Item& item, uint32_t identity) {
        // A sum has no branch to mispredict, and at most one term that is not 0.
        uint32_t twin = 0;
        for (uint32_t k = 0, size = identities.size(); k < size; k++) twin += identities[k] == identity ? k + 1 : 0;
        size_t hole = order.size() - 1;
        if (twin) {
            if (items[twin - 1].rank <= item.rank) return;
            while (order[hole].slot != twin - 1) hole--;
        } else if (order.size() < room) {
            order.push_back({0, uint32_t(++hole)}), items.emplace_back(), identities.emplace_back();
        }
        const uint32_t slot = order[hole].slot;
        items[slot] = item, identities[slot] = identity;
        for (; hole && order[hole - 1].rank > item.rank; hole--) order[hole] = order[hole - 1];
        order[hole] = {item.rank, slot};
    }

    // Visits the items up to a rank, best first.
    template <class Visit>
    void for_each(float worst, Visit visit) const {
        for (const Entry& entry : order) {
            if (entry.rank > worst) return;
            visit(items[entry.slot]);
        }
    }

    float best() const { return empty() ? NEVER : order[0].rank; }

  private:
    struct Entry {
        float rank;
        uint32_t slot;
    };
    size_t room = 0;
    std::vector<Item> items;
    std::vector<uint32_t> identities;
    std::vector<Entry> order;
};
