// Arithmetic modulo a small prime.
#pragma once

#include <vector>

namespace fftsim::prime {

bool is_odd_prime(int n);

/// 1, g, g^2, ... mod n, up to the last before 1 comes again.
/// Precondition: n is prime, and g is from 1 to n - 1.
std::vector<int> powers_of(int g, int n);

/// Whether the powers of g give every number from 1 to n - 1. Precondition: n is an odd prime.
bool is_primitive_root(int g, int n);
int least_primitive_root(int n);

}  // namespace fftsim::prime
