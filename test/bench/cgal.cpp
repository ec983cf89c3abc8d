// Times CGAL for cgal.js. `cgal build|is_valid COUNT` reads sets of COUNT points, as doubles, from standard input. It
// does the job on all of them to warm up, then again, and prints the mean milliseconds and the triangles in all.
// `cgal lines COUNT` reads COUNT points and then pairs of indices, and times a constrained build with is_valid.
#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <chrono>
#include <cstdio>
#include <iostream>
#include <string>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Delaunay = CGAL::Delaunay_triangulation_2<Kernel>;
using Point = Kernel::Point_2;
using Clock = std::chrono::steady_clock;

// NDEBUG removes CGAL's assertions. A flipped diagonal, which only a circle test can see, must still be refused.
static bool testsCircles() {
  const std::vector<Point> kite{{-2, 0}, {2, 0}, {0, 1}, {0, -1}};
  Delaunay mesh(kite.begin(), kite.end());
  if (!mesh.is_valid()) return false;
  for (const auto& [face, side] : mesh.finite_edges()) {
    if (mesh.is_infinite(face) || mesh.is_infinite(face->neighbor(side))) continue;
    mesh.tds().flip(face, side);
    return static_cast<CGAL::Triangulation_2<Kernel, Delaunay::Triangulation_data_structure>&>(mesh).is_valid() &&
           !mesh.is_valid();
  }
  return false;
}

static int fail(const char* reason) {
  std::cerr << reason << std::endl;
  return 1;
}

static int lines(const std::vector<Point>& given, size_t size) {
  std::vector<std::pair<size_t, size_t>> ends;
  for (size_t k = size; k < given.size(); k++) ends.emplace_back(given[k].x(), given[k].y());
  CGAL::Constrained_Delaunay_triangulation_2<Kernel, CGAL::Default, CGAL::Exact_predicates_tag> mesh;
  const auto start = Clock::now();
  mesh.insert_constraints(given.begin(), given.begin() + size, ends.begin(), ends.end());
  if (!mesh.is_valid()) return fail("CGAL refuses its own mesh");
  const std::chrono::duration<double, std::milli> time = Clock::now() - start;
  std::cout << time.count() << ' ' << mesh.number_of_faces() << std::endl;
  return 0;
}

int main(int count, char** words) {
  if (count != 3) return fail("usage: cgal build|is_valid|lines COUNT");
  if (!testsCircles()) return fail("is_valid makes no circle tests in this build of CGAL");
  const bool builds = std::string(words[1]) == "build";
  const size_t size = std::stoul(words[2]);
  std::vector<Point> points;
  for (double xy[2]; std::fread(xy, sizeof xy, 1, stdin) == 1;) points.emplace_back(xy[0], xy[1]);
  if (std::string(words[1]) == "lines") return lines(points, size);
  if (size == 0 || points.empty() || points.size() % size != 0) return fail("the input is not whole sets of points");

  std::vector<Delaunay> meshes(points.size() / size);
  std::chrono::duration<double, std::milli> time{};
  for (const bool isWarm : {false, true}) {
    time = {};
    for (size_t k = 0; k < meshes.size(); k++) {
      if (builds || !isWarm) {
        meshes[k].clear();
        const auto start = Clock::now();
        meshes[k].insert(points.begin() + k * size, points.begin() + (k + 1) * size);
        time += Clock::now() - start;
      }
      if (builds) continue;
      const auto start = Clock::now();
      if (!meshes[k].is_valid()) return fail("CGAL refuses its own mesh");
      time += Clock::now() - start;
    }
  }
  size_t triangles = 0;
  for (const Delaunay& mesh : meshes) triangles += mesh.number_of_faces();
  std::cout << time.count() / meshes.size() << ' ' << triangles << std::endl;
}
