// A hash map from non-zero 64-bit keys, in one array. The standard map is several times slower here.
#pragma once
#include <algorithm>
#include <cstdint>
#include <vector>

template <class Value>
class FlatMap {
  public:
    const Value* find(uint64_t key) const {
        const Slot& slot = slots[position(key)];
        return slot.key ? &slot.value : nullptr;
    }

    // The value of `key`, which is `initial` if the key is new.
    Value& insert(uint64_t key, Value initial) {
        if (2 * used >= slots.size()) grow();
        Slot& slot = slots[position(key)];
        if (!slot.key) slot = {key, std::move(initial)}, used++;
        return slot.value;
    }

    size_t size() const { return used; }

    void clear() {
        std::fill(slots.begin(), slots.end(), Slot{});
        used = 0;
    }

    template <class Visit>
    void for_each(Visit visit) const {
        for (const Slot& slot : slots)
            if (slot.key) visit(slot.key, slot.value);
    }

  private:
    struct Slot {
        uint64_t key = 0;
        Value value{};
    };
    std::vector<Slot> slots{16};
    size_t used = 0;
    int shift = 60;

    size_t position(uint64_t key) const {
        size_t i = key * 0x9e3779b97f4a7c15ull >> shift;
        while (slots[i].key && slots[i].key != key) i = (i + 1) & (slots.size() - 1);
        return i;
    }

    void grow() {
        std::vector<Slot> old(2 * slots.size());
        old.swap(slots);
        shift--;
        for (Slot& slot : old)
            if (slot.key) slots[position(slot.key)] = std::move(slot);
    }
};
