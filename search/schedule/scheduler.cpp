// Work is measured in conflicts, not seconds, so that one thread always takes the same steps.
#include "search/schedule/scheduler.hpp"

#include <algorithm>
#include <deque>
#include <exception>
#include <set>
#include <utility>

#include "search/common/parallel.hpp"
#include "search/schedule/agenda.hpp"
#include "search/schedule/witness_pace.hpp"
#include "search/witness/witness.hpp"

namespace zsolve {
namespace {

constexpr double kFirstSlice = 6000;
// Without a store a search that gave way starts again, so it should give way less often.
constexpr double kGrowthWithStore = 4;
constexpr double kGrowthWithoutStore = 16;
// Under a time limit, a slice that makes fewer conflicts a second than this is cut by the clock.
constexpr double kSlowestRate = 6000;
// A thread rather helps a running search than starts a job that is this much dearer.
constexpr double kPriceSpread = 2;
// The share of a cell's refutation time that goes to narrowing it from above.
constexpr double kTightenShare = 0.25;
// A cell that is not searched is given up after this effort, unless a time limit ends the run.
constexpr int kMostEffortWithoutSearch = 5;

class Scheduler {
 public:
  Scheduler(const WorkContext& context, const std::vector<OpenCell>& cells, const Stop& stop)
      : context_(context),
        stop_(&stop),
        agenda_(agenda_cells(context, cells)),
        tasks_(context.options.search) {
    for (const OpenCell& cell : cells) {
      nodes_.emplace_back(context, cell, stop_);
      offer_jobs(nodes_.size() - 1);
    }
  }

  void run() {
    {
      const std::lock_guard lock(mutex_);
      dispatch();
    }
    tasks_.wait();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  struct Node {
    Node(const WorkContext& context, const OpenCell& cell, const Stop& parent)
        : work(context, cell.goal),
          stop(&parent),
          witness(work, stop, cell.next_effort, cell.search_first) {}

    CellWork work;
    Stop stop;  // Requested once no one wants the cell.
    WitnessPace witness;
    double refute_slice = kFirstSlice;
    double tighten_slice = kFirstSlice;
    double borrow_cost = 2 * kFirstSlice;
  };

  static std::vector<AgendaCell> agenda_cells(const WorkContext& context,
                                              const std::vector<OpenCell>& cells) {
    std::vector<AgendaCell> listed;
    listed.reserve(cells.size());
    for (const OpenCell& cell : cells) {
      const bool needed = !context.options.lower_only && !context.store.assumed(cell.goal.cell);
      listed.push_back({cell.goal.cell, cell.asked, needed});
    }
    return listed;
  }

  // This, dispatch, finish and wins_next_slice need `mutex_`.
  void offer_jobs(std::size_t index) {
    const Node& node = nodes_[index];
    const CellWork& work = node.work;
    const auto offer = [&](JobKind kind, bool useful, double cost) {
      agenda_.cost(index, kind) = useful ? std::optional(cost) : std::nullopt;
    };
    const bool endless = work.can_search() || context_.options.timed;
    const bool is_slow = node.refute_slice > kFirstSlice;
    offer(JobKind::kRefute, work.can_search(), node.refute_slice);
    offer(JobKind::kBorrow, node.witness.can_borrow() && nodes_.size() > 1, node.borrow_cost);
    offer(
        JobKind::kWitness,
        !node.witness.search_first() &&
            node.witness.next_effort() <= (endless ? kMaxWitnessEffort : kMostEffortWithoutSearch),
        std::max(kFirstSlice, node.witness.next_price()));
    offer(JobKind::kTighten,
          is_slow && !work.goal().ones && !work.goal().plain && work.upper() > work.lower() + 1,
          node.tighten_slice / kTightenShare);
  }

  void dispatch() {
    while (std::ssize(running_prices_) < thread_count(context_.options.search) &&
           !stop_.requested()) {
      const std::optional<CellJob> job = agenda_.cheapest();
      if (!job) return;
      if (!running_prices_.empty() && job->price >= kPriceSpread * *running_prices_.begin()) return;
      agenda_.set_running(job->cell, true);
      running_prices_.insert(job->price);
      tasks_.run([this, chosen = *job] { run_job(chosen); });
    }
  }

  void finish(const CellJob& job, bool changed) {
    agenda_.set_running(job.cell, false);
    running_prices_.erase(running_prices_.find(job.price));
    offer_jobs(job.cell);
    for (const std::size_t other :
         changed ? agenda_.neighbours(job.cell) : std::vector<std::size_t>()) {
      nodes_[other].witness.note_changed_neighbour();
      agenda_.cost(other, JobKind::kBorrow) = nodes_[other].borrow_cost;
    }
    if (nodes_[job.cell].work.settled()) {
      agenda_.settle(job.cell);
      ++context_.progress.cells_done;
      for (std::size_t other = 0; other < nodes_.size(); ++other) {
        if (!agenda_.wanted(other)) nodes_[other].stop.request();
      }
    }
    dispatch();
  }

  // No exception may reach TBB, which would cancel the cubes of other searches behind their backs.
  void run_job(const CellJob& job) {
    const CellWork& work = nodes_[job.cell].work;
    try {
      const std::pair before(work.lower(), work.upper());
      // While it waits for its own cubes, this thread must not pick up another cell.
      run_isolated(context_.options.search, [&] { do_job(job); });
      const bool changed = before != std::pair(work.lower(), work.upper());
      if (changed || work.settled()) context_.store.tidy(work.cell());
      const std::lock_guard lock(mutex_);
      finish(job, changed);
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      stop_.request();
    }
  }

  void do_job(const CellJob& job) {
    Node& node = nodes_[job.cell];
    context_.store.refresh(node.work.cell());
    node.work.argue();
    if (!node.witness.search_first() || job.kind == JobKind::kBorrow) node.witness.borrow();
    if (node.work.settled()) return;
    if (job.kind == JobKind::kRefute) refute(job.cell);
    if (job.kind == JobKind::kTighten) tighten(job.cell);
    if (job.kind == JobKind::kWitness) node.witness.climb();
    if (job.kind == JobKind::kBorrow) {
      // Far cells would otherwise follow every small gain of the cells before them.
      const std::lock_guard lock(mutex_);
      node.borrow_cost *= 2;
    }
  }

  double growth() const { return context_.store.folder() ? kGrowthWithStore : kGrowthWithoutStore; }

  bool is_blocked(std::size_t index) {
    const std::lock_guard lock(mutex_);
    return agenda_.blocked(index);
  }

  // 0 is no limit.
  double seconds_for(std::size_t index, double slice) const {
    const bool has_rivals = nodes_.size() > 1 || !nodes_[index].work.goal().ones;
    return context_.options.timed && has_rivals ? slice / kSlowestRate : 0;
  }

  // At the end of a slice: the search goes on with a longer one unless another job is cheaper.
  bool wins_next_slice(std::size_t index) {
    Node& node = nodes_[index];
    node.refute_slice *= growth();
    offer_jobs(index);
    const std::optional<CellJob> rival = agenda_.cheapest();
    const double price = agenda_.price(index, JobKind::kRefute);
    return price <= agenda_.price(index, JobKind::kTighten) && (!rival || price <= rival->price);
  }

  void refute(std::size_t index) {
    Node& node = nodes_[index];
    CellWork& work = node.work;
    const double first_slice = node.refute_slice;
    const Stop stop(&node.stop, seconds_for(index, first_slice));
    if (!work.goal().ones) work.count_partitions(stop);
    node.witness.prepare_search();
    bool gave_way = false;
    while (!work.settled() && !gave_way && !stop.requested()) {
      const int ones = work.ones_to_refute();
      const auto keep_going = [&](std::uint64_t conflicts) {
        node.witness.keep_step(static_cast<double>(conflicts));
        const std::lock_guard lock(mutex_);
        if (!gave_way && static_cast<double>(conflicts) >= node.refute_slice) {
          gave_way = !wins_next_slice(index);
        }
        return !gave_way && work.lower() < ones;
      };
      const Status status = work.search_for(ones, is_blocked(index), keep_going, stop);
      if (status == Status::kUnknown && work.lower() < ones) break;
    }
    if (node.refute_slice == first_slice) node.refute_slice *= growth();
  }

  void tighten(std::size_t index) {
    Node& node = nodes_[index];
    CellWork& work = node.work;
    const Stop stop(&node.stop, seconds_for(index, node.tighten_slice));
    const auto keep_going = [&](std::uint64_t conflicts) {
      return static_cast<double>(conflicts) < node.tighten_slice;
    };
    if (work.search_for(work.upper(), is_blocked(index), keep_going, stop) == Status::kUnknown) {
      node.tighten_slice *= growth();
    }
  }

  WorkContext context_;
  Stop stop_;
  std::mutex mutex_;
  Agenda agenda_;
  std::deque<Node> nodes_;
  std::multiset<double> running_prices_;
  std::exception_ptr failure_;
  TaskGroup tasks_;
};

}  // namespace

void run_schedule(const WorkContext& context, const std::vector<OpenCell>& cells,
                  const Stop& stop) {
  context.progress.cells_created += static_cast<int>(cells.size());
  Scheduler(context, cells, stop).run();
}

}  // namespace zsolve
