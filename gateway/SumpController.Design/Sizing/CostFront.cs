namespace SumpController.Design.Sizing;

/// <summary>A way to build a branch: what it costs, and the highest grade that it can bear at its lower end.</summary>
/// <param name="Option">The bore of the branch's last reach, as an index into that reach's options.</param>
internal readonly record struct BranchPlan(double BearsGradeM, double Cost, int Option = 0);

/// <summary>The plans for a branch that no other beats on both counts, from the cheapest to the one that bears most.</summary>
internal sealed class CostFront
{
    /// <summary>Sums of losses differ by this much with the order of adding.</summary>
    public const double RoundingM = 1e-9;

    // Only a very large network has more. Thinning then keeps the result sound, but perhaps not the very cheapest.
    private const int MostPlans = 4096;

    private readonly List<BranchPlan> _plans;

    private CostFront(List<BranchPlan> plans, bool isComplete)
    {
        IsComplete = isComplete && plans.Count <= MostPlans;
        _plans = plans.Count <= MostPlans
            ? plans
            : [.. Enumerable.Range(0, MostPlans).Select(index => plans[(int)((long)index * (plans.Count - 1) / (MostPlans - 1))])];
    }

    public bool IsComplete { get; }

    /// <summary>A node on its own.</summary>
    public static CostFront Bearing(double gradeM) => new([new BranchPlan(gradeM, 0)], isComplete: true);

    /// <summary>Two branches that meet: their costs add, and the weaker sets the grade.</summary>
    public CostFront JoinedWith(CostFront other)
    {
        var joined = new List<BranchPlan>();
        for (var (mine, theirs) = (0, 0); mine < _plans.Count && theirs < other._plans.Count;)
        {
            var (one, two) = (_plans[mine], other._plans[theirs]);
            joined.Add(new BranchPlan(Math.Min(one.BearsGradeM, two.BearsGradeM), one.Cost + two.Cost));
            mine += one.BearsGradeM <= two.BearsGradeM ? 1 : 0;
            theirs += two.BearsGradeM <= one.BearsGradeM ? 1 : 0;
        }

        return new CostFront(joined, IsComplete && other.IsComplete);
    }

    /// <summary>The branch with one more reach below it, whose lower end will have a grade between these two.</summary>
    public CostFront Through(IReadOnlyList<BoreOption> options, double lowestGradeM, double highestGradeM)
    {
        var candidates = new List<BranchPlan>();
        foreach (var (index, option) in options.Index())
        {
            candidates.AddRange(_plans
                .Select(plan => new BranchPlan(Math.Min(highestGradeM, plan.BearsGradeM - option.LossM), plan.Cost + option.Cost, index))
                .Where(plan => plan.BearsGradeM >= lowestGradeM - RoundingM));
        }

        candidates.Sort((a, b) => a.Cost != b.Cost ? a.Cost.CompareTo(b.Cost) : b.BearsGradeM.CompareTo(a.BearsGradeM));
        var unbeaten = new List<BranchPlan>();
        foreach (var plan in candidates)
        {
            if (unbeaten.Count == 0 || plan.BearsGradeM > unbeaten[^1].BearsGradeM)
            {
                unbeaten.Add(plan);
            }
        }

        return new CostFront(unbeaten, IsComplete);
    }

    public BranchPlan CheapestBearing(double gradeM) => _plans.FirstOrDefault(plan => plan.BearsGradeM >= gradeM - RoundingM, _plans[^1]);
}
