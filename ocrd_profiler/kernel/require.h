// Refusing arguments that would lead the kernel astray. Python sees a ValueError.
#pragma once
#include <stdexcept>

#include "text.h"

inline void require(bool holds, const char* complaint) {
    if (!holds) throw std::invalid_argument(complaint);
}

// Both are false for NaN, which has no place in any order. Sums of such numbers stay finite.
inline bool is_cost(float value) { return value >= -NEVER && value <= NEVER; }

inline bool is_weight(float value) { return value >= 0 && value <= NEVER; }
