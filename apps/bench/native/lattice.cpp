// Native yardstick: the exact Subset Sum Ratio optimum of a dense random instance by lattice enumeration, on one thread.
//
//   g++ -O3 -ffast-math -march=native -o lattice lattice.cpp && ./lattice FILE
//
// Input: 8 to 63 positive integers below 2^112, one a line. Output: one line of JSON.
// It is a measuring stick, not a solver: its rounding margin is generous but not derived, and it suits only dense input.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

using Wide = __int128;
using Row = std::vector<double>;
constexpr int Width = 64;
constexpr float Margin = 2e-3f;

static std::vector<Wide> items;
static int n;

static double dot(const Row& a, const Row& b) {
  double sum = 0;
  for (int i = 0; i <= n; i++) sum += a[i] * b[i];
  return sum;
}

static void addMultiple(Row& target, double factor, const Row& source) {
  for (int i = 0; i <= n; i++) target[i] += factor * source[i];
}

// A row is n whole coefficients x, and then (a·x) / window.
struct Basis {
  std::vector<Row> rows, star, mu;
  Row norm;

  Basis() : rows(n, Row(n + 1)), star(rows), mu(rows), norm(n) {
    for (int i = 0; i < n; i++) rows[i][i] = 1;
  }

  void setWindow(double window) {
    for (Row& row : rows) {
      Wide difference = 0;
      for (int i = 0; i < n; i++) difference += Wide(row[i]) * items[i];
      row[n] = double(difference) / window;
    }
  }

  void orthogonalise(int k) {
    star[k] = rows[k];
    for (int j = 0; j < k; j++) addMultiple(star[k], -(mu[k][j] = dot(star[k], star[j]) / norm[j]), star[j]);
    norm[k] = dot(star[k], star[k]);
  }

  void lll(int from, int to) {
    for (int k = from; k < to;) {
      orthogonalise(k);
      for (int j = k - 1; j >= 0; j--) {
        if (std::fabs(mu[k][j]) <= 0.51) continue;
        const double q = std::round(mu[k][j]);
        addMultiple(rows[k], -q, rows[j]);
        for (int i = 0; i < j; i++) mu[k][i] -= q * mu[j][i];
        mu[k][j] -= q;
      }
      if (k > 0 && norm[k] < (0.99 - mu[k][k - 1] * mu[k][k - 1]) * norm[k - 1]) std::swap(rows[k], rows[k - 1]), k--;
      else k++;
    }
  }

  // A short vector of the block [first, end), projected. Pruning here costs quality only, never soundness.
  void shortest(int first, int end, int level, double length, bool isTop, Row& x, Row& best, double& bound) {
    double centre = 0;
    for (int j = level + 1; j < end; j++) centre -= x[j] * mu[j][level];
    const double share = end - first > 20 ? std::min(1.0, 0.25 + double(end - level) / (end - first)) : 1;
    double value = std::round(centre), step = centre >= value ? 1 : -1;
    for (double next; (next = length + (value - centre) * (value - centre) * norm[level]) < bound * share;) {
      x[level] = value;
      if (level > first) shortest(first, end, level - 1, next, isTop && value == 0, x, best, bound);
      else if (next > 1e-9) bound = next, best = x;
      if (isTop) value++;
      else value += step, step = step > 0 ? -step - 1 : -step + 1;
    }
    x[level] = 0;
  }

  void bkzTour(int block) {
    for (int k = 0; k + 1 < n; k++) {
      const int end = std::min(n, k + block);
      Row x(n), u;
      double bound = 0.99 * norm[k];
      shortest(k, end, end - 1, 0, true, x, u, bound);
      // Euclid's steps make the short vector a row, and keep the rows a basis.
      for (int j = end - 1; !u.empty() && j > k; j--)
        while (u[j] != 0) {
          const double q = std::trunc(u[j - 1] / u[j]);
          u[j - 1] -= q * u[j];
          addMultiple(rows[j], q, rows[j - 1]);
          std::swap(u[j - 1], u[j]), std::swap(rows[j - 1], rows[j]);
        }
      lll(u.empty() ? end : k, std::min(n, end + 1));
    }
  }
};

struct alignas(64) Floats {
  float at[Width];
};

// Visits every lattice vector whose coordinates are all within 1, one of each pair v and −v.
struct Enumeration {
  Floats star[Width]{}, mu[Width]{}, projection[Width + 1]{}, centres[Width + 1]{};
  float norm[Width];
  unsigned long long nodes = 0;
  Wide heavy = 0, light = 0;
  double gap = 1;  // |difference| / total of both sides

  void run(Basis& basis) {
    for (int k = 0; k < n; k++) {
      basis.orthogonalise(k);
      std::copy(basis.star[k].begin(), basis.star[k].end(), star[k].at);
      std::copy_n(basis.mu[k].begin(), k, mu[k].at);
      norm[k] = basis.norm[k];
    }
    n < 48 ? descend<48>(n - 1, 0, true) : descend<64>(n - 1, 0, true);
  }

  template <int Lanes>
  void descend(int k, float length, bool isTop) {
    const float centre = -centres[k + 1].at[k];
    const int nearest = std::lrint(centre), side = nearest >= centre ? 1 : -1;
    const float *__restrict above = projection[k + 1].at, *__restrict direction = star[k].at;
    float* __restrict w = projection[k].at;
    for (int step : {side, -side}) {
      for (int value = step == side ? nearest : nearest + step;; value += step) {
        const float y = value - centre, squared = length + y * y * norm[k];
        if (squared > n + 1 + Margin) break;
        float sum = 0;
        for (int i = 0; i < Lanes; i++) sum += std::fabs(w[i] = above[i] + y * direction[i]);
        // Hölder: v·w = |w|² ≤ |w|₁. Values further from the centre fail with this one.
        if (squared > sum + Margin) break;
        nodes++;
        if (k == 0) {
          offer(w);
          continue;
        }
        for (int i = 0; i < Lanes; i++) centres[k].at[i] = centres[k + 1].at[i] + value * mu[k].at[i];
        descend<Lanes>(k - 1, squared, isTop && value == 0);
      }
      if (isTop) break;
    }
  }

  void offer(const float* signs) {
    Wide sides[3] = {};
    for (int i = 0; i < n; i++) {
      if (std::fabs(signs[i]) > 1.5f) return;
      sides[std::lrint(signs[i]) + 1] += items[i];
    }
    const auto [low, high] = std::minmax(sides[0], sides[2]);
    if (low > 0 && double(high - low) / double(high + low) < gap)
      heavy = high, light = low, gap = double(high - low) / double(high + low);
  }
};

static std::string decimal(Wide value) {
  return (value > 9 ? decimal(value / 10) : "") + char('0' + value % 10);
}

int main(int argc, char** argv) {
  std::ifstream file(argc == 2 ? argv[1] : "");
  double total = 0, squares = 0;
  for (std::string line; file >> line;) {
    Wide value = 0;
    for (char digit : line) value = value * 10 + (digit - '0');
    items.push_back(value);
    total += double(value), squares += double(value) * double(value);
  }
  n = items.size();
  if (n < 8 || n >= Width) return fputs("usage: lattice FILE (8 to 63 integers)\n", stderr), 2;

  const auto start = std::chrono::steady_clock::now();
  Basis basis;
  static Enumeration search;
  // The first window is expected to hold three answers. It is reached in steps that doubles can follow.
  double window = 3 * std::sqrt(squares * 4 * M_PI / 3) / std::pow(3, n);
  for (double wide = total; wide > window; wide /= 256) basis.setWindow(wide), basis.lll(0, n);
  for (;; window = std::min(4 * window, 1.001 * search.gap * total)) {
    for (int block = 10; block <= std::max(10, std::min(n - 16, 40)); block += 4)
      for (int tour = 0; tour < (n < 44 ? 2 : 8); tour++) basis.setWindow(window), basis.lll(0, n), basis.bkzTour(block);
    basis.setWindow(window);
    search.run(basis);
    if (search.gap * total <= window) break;
  }
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  printf("{\"n\":%d,\"heavy\":\"%s\",\"light\":\"%s\",\"nodes\":%llu,\"seconds\":%.4f}\n", n,
         decimal(search.heavy).c_str(), decimal(search.light).c_str(), search.nodes, seconds);
}
