namespace RiskMonitor.Scoring;

/// <summary>
/// Boosted trees of one depth. Each is complete and stored level by level, so node n has children 2n + 1 and 2n + 2, and a walk
/// needs no branch. It reads <em>slots</em>: each input twice, a missing value standing as −∞ in the first and +∞ in the second.
/// </summary>
internal sealed class TreeEnsemble
{
    private const int MostTrees = 10_000;
    private const int MostLeaves = 256;

    private readonly int depth;
    private readonly int splitsPerTree;
    private readonly Split[] splits;
    private readonly double[] leaves;

    /// <summary>For each node and leaf, the leaf that a typical firm would reach from there.</summary>
    private readonly double[] typicalLeaves;

    /// <param name="typical">A typical firm's inputs.</param>
    public TreeEnsemble(DefinitionField? list, double[] typical)
    {
        var trees = list?.Items(least: 0, MostTrees) ?? [];
        var leafCount = trees.Count == 0 ? 2 : trees[0]["leaves"].Items(least: 2, MostLeaves).Count;
        if (!int.IsPow2(leafCount))
        {
            throw trees[0].Invalid("leaves", "must have 2, 4, 8 or another power of two entries");
        }

        (Count, depth, splitsPerTree) = (trees.Count, int.Log2(leafCount), leafCount - 1);
        (splits, leaves) = (new Split[Count * splitsPerTree], new double[Count * leafCount]);
        foreach (var (index, tree) in trees.Index())
        {
            tree.Allow("inputs", "cuts", "missingHigh", "leaves");
            var inputs = NumberList.ReadWhole(tree["inputs"], splitsPerTree, least: -1, typical.Length - 1);
            var missingHigh = NumberList.ReadWhole(tree["missingHigh"], splitsPerTree, least: 0, most: 1);
            var cuts = NumberList.Read(tree["cuts"], splitsPerTree);
            for (var node = 0; node < splitsPerTree; node++)
            {
                // Input −1 marks a node that does not split: nothing is above +∞.
                splits[(index * splitsPerTree) + node] = inputs[node] < 0 ? new Split(0, double.PositiveInfinity) : new Split((2 * inputs[node]) + missingHigh[node], cuts[node]);
            }

            NumberList.Read(tree["leaves"], leafCount).CopyTo(leaves, index * leafCount);
        }

        var (slots, nodes) = (new double[2 * typical.Length], splitsPerTree + leafCount);
        FillSlots(typical, slots);
        typicalLeaves = [.. Enumerable.Range(0, Count * nodes).Select(at => LeafFrom(at / nodes, at % nodes, slots))];
    }

    public int Count { get; }

    public static void FillSlots(ReadOnlySpan<double> values, Span<double> slots)
    {
        for (var input = 0; input < values.Length; input++)
        {
            var isMissing = double.IsNaN(values[input]);
            slots[2 * input] = isMissing ? double.NegativeInfinity : values[input];
            slots[(2 * input) + 1] = isMissing ? double.PositiveInfinity : values[input];
        }
    }

    public double Sum(ReadOnlySpan<double> slots)
    {
        var sum = 0.0;
        if (depth == 3)
        {
            // The depth that fit writes. Without the inner loop, rescoring spends half as long here.
            for (var tree = 0; tree < Count; tree++)
            {
                var nodes = splits.AsSpan(7 * tree, 7);
                var node = nodes[0].Child(0, slots);
                node = nodes[node].Child(node, slots);
                sum += leaves[(8 * tree) + nodes[node].Child(node, slots) - 7];
            }

            return sum;
        }

        for (var tree = 0; tree < Count; tree++)
        {
            sum += LeafFrom(tree, node: 0, slots);
        }

        return sum;
    }

    /// <summary>
    /// Adds to each input's effect what changed where the firm turned off the way that a typical firm would go.
    /// The effects add up to the difference between the two firms' sums.
    /// </summary>
    public void AddEffects(ReadOnlySpan<double> slots, Span<double> effects)
    {
        for (var tree = 0; tree < Count; tree++)
        {
            var typical = typicalLeaves.AsSpan(tree * ((2 * splitsPerTree) + 1));
            for (var node = 0; node < splitsPerTree;)
            {
                var split = splits[(tree * splitsPerTree) + node];
                var taken = split.Child(node, slots);
                effects[split.Slot / 2] += typical[taken] - typical[node];
                node = taken;
            }
        }
    }

    private double LeafFrom(int tree, int node, ReadOnlySpan<double> slots)
    {
        var first = tree * splitsPerTree;
        while (node < splitsPerTree)
        {
            node = splits[first + node].Child(node, slots);
        }

        return leaves[first + tree + node - splitsPerTree];
    }

    private readonly record struct Split(int Slot, double Cut)
    {
        public int Child(int node, ReadOnlySpan<double> slots) => (2 * node) + 1 + (slots[Slot] > Cut ? 1 : 0);
    }
}
