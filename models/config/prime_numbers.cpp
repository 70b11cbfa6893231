#include "models/config/prime_numbers.h"

namespace fftsim::prime {

bool is_odd_prime(int n) {
  for (int divisor = 2; divisor <= n / divisor; ++divisor) {
    if (n % divisor == 0) return false;
  }
  return n > 2;
}

std::vector<int> powers_of(int g, int n) {
  std::vector<int> powers = {1};
  for (int power = g; power != 1; power = power * g % n) powers.push_back(power);
  return powers;
}

bool is_primitive_root(int g, int n) {
  return g > 0 && g < n && static_cast<int>(powers_of(g, n).size()) == n - 1;
}

int least_primitive_root(int n) {
  int g = 2;
  while (!is_primitive_root(g, n)) ++g;
  return g;
}

}  // namespace fftsim::prime
