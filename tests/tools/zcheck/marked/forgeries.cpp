#include "tests/tools/zcheck/marked/forgeries.hpp"

#include <numeric>

namespace zcheck::test {
namespace forging {
namespace {

constexpr std::uint64_t symmetry_lemma = 3, no_candidate_lemma = 7;

Step lemma_of(std::vector<std::uint64_t> payload) {
  return {Step::Kind::lemma, {}, std::move(payload)};
}

Path leaf_with(const MarkedStore& store, const char* key) {
  return store.leaf_where([&](const Path& leaf) { return !RealStore::read(leaf)[key].empty(); });
}

void change_cases(const MarkedStore& store, const std::function<void(Json&)>& edit) {
  store.change(store.file, [&](Json& record) {
    for (Json& one : record["cases"]) edit(one);
  });
}

/// Takes away the last node, with all that names it.
void drop_projection(MarkedStore& store) {
  CatalogueText text = store.catalogue();
  int last = 0;
  std::vector<ListedBlock>* parent = &text.nodes[0];
  const auto is_new = [](const ListedBlock& listed) { return listed.repeats < 0; };
  for (std::vector<ListedBlock>& listed : text.nodes) {
    last += static_cast<int>(std::ranges::count_if(listed, is_new));
    if (std::ranges::any_of(listed, is_new)) parent = &listed;
  }
  parent->erase(std::prev(std::find_if(parent->rbegin(), parent->rend(), is_new).base()));
  for (std::vector<ListedBlock>& listed : text.nodes)
    std::erase_if(listed, [&](const ListedBlock& one) { return one.repeats == last; });
  text.write(store.path());
}

/// Changes the last block that is said to give an earlier node.
void change_repeat(const MarkedStore& store, void (*edit)(std::vector<ListedBlock>&, std::size_t)) {
  CatalogueText text = store.catalogue();
  for (std::size_t node = text.nodes.size(); node-- > 0;) {
    for (std::size_t i = 0; i < text.nodes[node].size(); ++i) {
      if (text.nodes[node][i].repeats < 0) continue;
      edit(text.nodes[node], i);
      return text.write(store.path());
    }
  }
  throw std::runtime_error("the catalogue has no repeat");
}

void drop_repeat(MarkedStore& store) {
  change_repeat(store, [](std::vector<ListedBlock>& listed, std::size_t i) {
    listed.erase(listed.begin() + static_cast<int>(i));
  });
}

void wrong_permutation(MarkedStore& store) {
  change_repeat(store, [](std::vector<ListedBlock>& listed, std::size_t i) {
    std::iota(listed[i].images.begin(), listed[i].images.end(), 0);
  });
}

void wrong_target(MarkedStore& store) {
  change_repeat(store,
                [](std::vector<ListedBlock>& listed, std::size_t i) { --listed[i].repeats; });
}

void cut_catalogue_short(MarkedStore& store) {
  CatalogueText text = store.catalogue();
  text.nodes.pop_back();
  text.write(store.path());
}

/// Puts an empty catalogue, true of a narrower kind, in the place of one that has projections.
void narrower_catalogue(MarkedStore& store, bool is_renamed, int CatalogueKind::*number,
                        int value) {
  const CatalogueKind kind = store.catalogue().kind;
  CatalogueText narrower{kind, {{}}};
  narrower.kind.*number = value;
  narrower.write(store.path());
  if (is_renamed) {
    const Path folder = store.path() / "catalogues";
    remove_all(folder / kind.name());
    return rename(folder / narrower.kind.name(), folder / kind.name());
  }
  change_cases(store, [&](Json& one) {
    if (one["catalogue"] != kind.name()) return;
    one["catalogue"] = narrower.kind.name();
    const Path leaf = RealStore::leaves_of(store.file)[0].parent_path() /
                      (one["leaf"].get<std::string>() + ".json");
    store.change(leaf, [](Json& record) { record["children"] = Json::array(); });
    replace_sections(store, leaf, {});
  });
}

void drop_t(MarkedStore& store) {
  const std::string name = store.catalogue().kind.name();
  store.change(store.file, [&](Json& record) {
    Json& cases = record["cases"];
    cases.erase(std::find_if(cases.begin(), cases.end(),
                             [&](const Json& one) { return one["catalogue"] == name; }));
  });
}

void change_beta(MarkedStore& store) {
  change_cases(store, [](Json& one) { one["twice_beta"] = 0; });
}

void mix_betas(MarkedStore& store) {
  store.change(store.file, [](Json& record) { record["cases"][0]["twice_beta"] = 0; });
}

void drop_section(MarkedStore& store) {
  const Path leaf = leaf_with(store, "solutions");
  replace_sections(store, leaf, {});
}

void drop_range(MarkedStore& store) {
  const Path child = store.leaf_where([&](const Path& leaf) {
    const Json record = RealStore::read(leaf);
    return record.contains("projections") && record["cube"].empty() &&
           !store.sections(leaf).empty();
  });
  for (const Path& leaf : RealStore::leaves_of(store.file)) {
    store.change(leaf, [&](Json& record) {
      std::erase_if(record["children"].get_ref<Json::array_t&>(),
                    [&](const Json& entry) { return entry["leaf"] == child.stem().string(); });
    });
  }
}

/// The child would answer for less than its parent leaves to it.
void shift_range(MarkedStore& store) {
  const Path leaf = store.leaf_where(
      [](const Path& path) { return RealStore::read(path).contains("projections"); });
  store.change(leaf, [](Json& record) { record["projections"] = {1'000'000, 1'000'000}; });
}

void repeat_a_block(MarkedStore& store) {
  const Path leaf = leaf_with(store, "solutions");
  std::vector<Section> sections = store.sections(leaf);
  sections[0].head.order[0] = sections[0].head.order[1];
  replace_sections(store, leaf, sections);
}

void reorder_child(MarkedStore& store) {
  const Path child = store.split_on_a_cell();
  std::vector<Section> sections = store.sections(child);
  std::ranges::reverse(sections[0].head.order);
  replace_sections(store, child, sections);
}

/// Denies the plane by a lemma that would hold if the rule left were one too tight.
void deny_plane_without(MarkedStore& store, const char* rule) {
  const Path leaf = leaf_with(store, "solutions");
  std::vector<Section> sections = store.sections(leaf);
  sections[0].steps = {lemma_of({no_candidate_lemma, 0, 0}), Step{}};
  replace_sections(store, leaf, sections);
  store.change(leaf, [&](Json& record) {
    record["solutions"] = Json::array();
    record["without"] = Json::array({rule});
  });
}

/// Exchanges two columns that differ in the given rows, to deny the plane's first later row.
void move_given_rows(MarkedStore& store) {
  const Path leaf = leaf_with(store, "solutions");
  const Matrix plane = RealStore::read(leaf)["solutions"][0];
  const int t = 3, n = store.side();
  const auto zero = plane[t].find('0', 1), one = plane[t].rfind('1');
  std::vector<std::uint64_t> payload{symmetry_lemma, 0, t + 1, 0, 0, 0, 0, 0, 0, Mask{1} << one,
                                     Mask{1} << zero};
  for (int i = 0; i < 2 * n; ++i) payload.push_back(i % n);
  std::swap(payload[payload.size() - n + zero], payload[payload.size() - n + one]);
  std::vector<Section> sections = store.sections(leaf);
  sections[0].steps.insert(sections[0].steps.begin(), lemma_of(payload));
  replace_sections(store, leaf, sections);
}

/// Gives the claim the name and the keys of an upper bound.
void claim_upper(MarkedStore& store, int upper) {
  const Path file = store.file.parent_path() / fmt::format("upper-{}.json", upper);
  rename(std::exchange(store.file, file), file);
  store.change(file, [&](Json& record) {
    record.update({{"kind", "upper"}, {"upper", upper}, {"argument", "search"}});
  });
}

void hide_solutions(MarkedStore& store) {
  for (const Path& leaf : RealStore::leaves_of(store.file))
    store.change(leaf, [](Json& record) { record["solutions"] = Json::array(); });
  claim_upper(store, RealStore::read(store.file)["ones"].get<int>() - 1);
}

}  // namespace
}  // namespace forging

MarkedStore::MarkedStore(Question question) {
  std::vector<std::string> words;
  if (question == Question::bound) {
    words = {"value", "9", "9", "--minor", "3", "--beta", "5.5"};
    file = claim("3x3-9x9/upper-49.json");
  } else if (question == Question::classes) {
    words = {"enumerate", "8", "8", "41", "--minor", "3", "--beta", "4", "--cube-budget", "1"};
    file = claim("3x3-8x8/classes-41.json");
  } else {
    words = {"enumerate", "7", "7", "21", "--beta", "2"};
    file = claim("2x2-7x7/classes-21.json");
  }
  words.insert(words.end(), {"--mark", "always"});
  solve(words);
}

Path MarkedStore::leaf_where(const std::function<bool(const Path&)>& is_wanted) const {
  for (const Path& leaf : leaves_of(file)) {
    if (is_wanted(leaf)) return leaf;
  }
  throw std::runtime_error("the claim has no such leaf");
}

CatalogueText MarkedStore::catalogue() const {
  std::map<std::size_t, CatalogueText> by_repeats;
  const Json record = read(file);
  for (const Json& one : record["cases"]) {
    Catalogue tree(parse_catalogue_kind(one["catalogue"]));
    std::size_t images = 0;
    tree.read(path(),
              [&](const Catalogue&, const Listings& some) { images += some.images.size(); });
    if (tree.projections() > 0)
      by_repeats[images / tree.kind().points] = CatalogueText::read(path(), tree.kind());
  }
  if (by_repeats.empty()) throw std::runtime_error("no catalogue has a projection");
  return by_repeats.rbegin()->second;
}

Path MarkedStore::split_on_a_cell() const {
  const Path parent = leaf_where([&](const Path& leaf) {
    const Json record = read(leaf);
    return record["cube"].empty() && record["children"].empty() && sections(leaf).size() == 1;
  });
  const std::vector<Section> whole = sections(parent);
  const int projection = whole[0].head.projection, last_cell = side() * side();
  Json children = Json::array();
  Path child;
  for (const int literal : {last_cell, -last_cell}) {
    const std::string name = fmt::format("split{}", literal);
    const Json keys{{"cube", Json::array({literal})}, {"projections", {projection, projection}}};
    child = parent.parent_path() / (name + ".json");
    copy_file(parent, child);
    change(child, [&](Json& record) { record.update(keys); });
    replace_sections(*this, child, whole);
    children.push_back(keys);
    children.back()["leaf"] = name;
  }
  change(parent, [&](Json& record) { record["children"] = children; });
  replace_sections(*this, parent, {{whole[0].head, {Step{}}}});
  return child;
}

std::vector<Forgery> marked_forgeries() {
  using namespace forging;
  using enum MarkedStore::Question;
  using Kind = CatalogueKind;
  const char* const unlisted = "node [0-9]+: the block [0-9]+ passes the tests, but is not listed";
  const char* const uncovered = "no case covers a mark of [0-9]+ rows";
  const char* const no_section = "projection [0-9]+ has no section";
  const char* const no_repeat = "the permutation for the block [0-9]+ does not give node";
  const char* const live = "a live candidate agrees";
  return {
      {"DroppedProjection", classes, drop_projection, unlisted},
      {"DroppedRepeat", classes, drop_repeat, unlisted},
      {"WrongPermutation", classes, wrong_permutation, no_repeat},
      {"WrongTarget", classes, wrong_target, no_repeat},
      {"CatalogueCutShort", classes, cut_catalogue_short, "[0-9]+.zst is missing"},
      {"CatalogueUnderAnotherName", bound,
       [](MarkedStore& store) { narrower_catalogue(store, true, &Kind::ones, 999); },
       "its heading does not agree with its path"},
      {"CatalogueForMoreOnes", bound,
       [](MarkedStore& store) { narrower_catalogue(store, false, &Kind::ones, 999); }, uncovered},
      {"CatalogueForHeavierRows", bound,
       [](MarkedStore& store) { narrower_catalogue(store, false, &Kind::degree, 99); }, uncovered},
      {"CatalogueForAnotherMinor", bound,
       [](MarkedStore& store) { narrower_catalogue(store, false, &Kind::a, 1); },
       "belongs to another question"},
      {"CatalogueForFewerColumns", bound,
       [](MarkedStore& store) { narrower_catalogue(store, false, &Kind::blocks, 1); },
       "belongs to another question"},
      {"DroppedT", bound, drop_t, uncovered},
      {"ChangedBeta", bound, change_beta, uncovered},
      {"MixedBetas", bound, mix_betas, "must agree on"},
      {"DroppedSection", plane, drop_section, no_section},
      {"DroppedRange", classes, drop_range, no_section},
      {"ShiftedRange", classes, shift_range, "its projections are not those"},
      {"BlockUsedTwice", plane, repeat_a_block, "not a permutation"},
      {"ChildInAnotherOrder", plane, reorder_child, "not in the order that its child"},
      {"SquaresTooTight", plane, [](MarkedStore& store) { deny_plane_without(store, "scores"); },
       live},
      {"ScoresTooTight", plane, [](MarkedStore& store) { deny_plane_without(store, "squares"); },
       live},
      {"SymmetryThatMovesGivenRows", plane, move_given_rows, "changes the given rows"},
      {"PlantedMatrix", bound, [](MarkedStore& store) { claim_upper(store, 48); }, uncovered},
      {"HiddenSolutions", classes, hide_solutions, "not RUP"},
  };
}

}  // namespace zcheck::test
