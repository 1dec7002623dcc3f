using System.Numerics;

namespace SumpController.Design.Limits;

/// <summary>One way in which a station can load the main: so many classes of flow (or one pump), with this chance.</summary>
internal readonly record struct LoadState(int Classes, double P);

/// <summary>
/// The chance of each whole-numbered load over all states of the stations added so far. Ends that have become negligible are
/// dropped, so the width grows with the square root of the number of stations and not with the number itself.
/// </summary>
internal sealed class LoadDistribution(double negligibleP)
{
    // A tail that equals the allowed chance on paper may pass it by a rounding error.
    private const double TieMargin = 1 + 1e-12;

    private double[] _buffer = [1];
    private int _start;
    private int _width = 1;

    /// <summary>The load that the first of <see cref="Probabilities"/> belongs to.</summary>
    public int Lowest { get; private set; }

    public ReadOnlySpan<double> Probabilities => _buffer.AsSpan(_start, _width);

    /// <summary>A distribution whose dropped ends cannot move a limit that is taken at this chance or a greater one.</summary>
    public static LoadDistribution ExactDownTo(double smallestP) => new(smallestP * 1e-15);

    /// <summary>Adds an independent station, which is in one of these states or else idle.</summary>
    public void Add(ReadOnlySpan<LoadState> states)
    {
        var idleP = 1.0;
        var longestStep = 0;
        foreach (var state in states)
        {
            idleP -= state.P;
            longestStep = Math.Max(longestStep, state.Classes);
        }

        Widen(longestStep);
        Convolve(_buffer.AsSpan(_start, _width), Math.Max(0, idleP), states, longestStep);
        DropNegligibleEnds();
    }

    /// <summary>The smallest load that is exceeded with at most this chance.</summary>
    public int LimitAt(double exceedance)
    {
        // Summed from the small end, since 1 - CDF loses a tail of one in a million.
        var probabilities = Probabilities;
        var allowed = exceedance * TieMargin;
        var index = probabilities.Length - 1;
        for (var tail = probabilities[index]; index > 0 && tail <= allowed; tail += probabilities[index])
        {
            index--;
        }

        return Lowest + index;
    }

    public double ChanceAbove(int load)
    {
        var probabilities = Probabilities;
        var tail = 0.0;
        for (var index = probabilities.Length - 1; index >= 0 && Lowest + index > load; index--)
        {
            tail += probabilities[index];
        }

        return Math.Min(1, tail);
    }

    public double Mean()
    {
        var probabilities = Probabilities;
        var aboveLowest = 0.0;
        for (var index = 1; index < probabilities.Length; index++)
        {
            aboveLowest += index * probabilities[index];
        }

        return Lowest + aboveLowest;
    }

    // In place and from the top down, so that each value is read before it is replaced.
    private static void Convolve(Span<double> values, double idleP, ReadOnlySpan<LoadState> states, int longestStep)
    {
        var end = values.Length;
        var lanes = Vector<double>.Count;
        if (states is [var (step, p)])
        {
            for (; end - lanes >= step; end -= lanes)
            {
                var block = values.Slice(end - lanes, lanes);
                ((new Vector<double>(block) * idleP) + (new Vector<double>(values.Slice(end - lanes - step, lanes)) * p)).CopyTo(block);
            }
        }

        for (; end - lanes >= longestStep; end -= lanes)
        {
            var sum = new Vector<double>(values.Slice(end - lanes, lanes)) * idleP;
            foreach (var state in states)
            {
                sum += new Vector<double>(values.Slice(end - lanes - state.Classes, lanes)) * state.P;
            }

            sum.CopyTo(values.Slice(end - lanes, lanes));
        }

        for (var index = end - 1; index >= 0; index--)
        {
            var sum = values[index] * idleP;
            foreach (var state in states)
            {
                sum += index >= state.Classes ? values[index - state.Classes] * state.P : 0;
            }

            values[index] = sum;
        }
    }

    private void Widen(int step)
    {
        if (_start + _width + step > _buffer.Length)
        {
            var needed = _width + step;
            var target = needed + (needed / 4) > _buffer.Length ? GC.AllocateUninitializedArray<double>(2 * needed) : _buffer;
            Probabilities.CopyTo(target);
            (_buffer, _start) = (target, 0);
        }

        _buffer.AsSpan(_start + _width, step).Clear();
        _width += step;
    }

    private void DropNegligibleEnds()
    {
        while (_width > 1 && _buffer[_start + _width - 1] <= negligibleP)
        {
            _width--;
        }

        while (_width > 1 && _buffer[_start] <= negligibleP)
        {
            _start++;
            _width--;
            Lowest++;
        }
    }
}
