using SumpController.Design;
using SumpController.Design.Networks;
using SumpController.Files.Tables;
using SumpController.Files.Text;

namespace SumpController.Files.RunLogs;

/// <summary>Finds the pump that a log means by a name such as H02, switch.h02 or North.H02.Running.</summary>
internal sealed class PumpNames
{
    public const int Unknown = -1;

    private const int Ambiguous = -2;
    private const int MostNames = 1_000_000;
    private const int MostWords = 32;
    private const int UnknownNamesShown = 5;

    // Only words that still mean "the pump runs": h02_fault and h02_power are other signals.
    private static readonly HashSet<string> RunningWords =
        [
            "pump", "grinder", "motor", "relay", "switch", "contactor", "run", "running", "is", "on", "state", "status",
            "feedback", "fb", "pv", "value",
        ];

    private readonly Network _network;
    private readonly Action<string> _refuse;
    private readonly Dictionary<string, int> _pumpsByName = [];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _lookup;
    private readonly Dictionary<string, int> _pumpsByWords = [];
    private readonly Dictionary<string, int> _mapped = [];
    private readonly HashSet<int> _mappedPumps;
    private readonly Dictionary<int, string> _namesOfPumps = [];
    private readonly List<string> _unknown = [];

    /// <param name="refuse">Takes the reason why a name cannot be used.</param>
    public PumpNames(Network network, IReadOnlyDictionary<string, string> pumpsByName, Action<string> refuse)
    {
        (_network, _refuse) = (network, refuse);
        _lookup = _pumpsByName.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var (index, pump) in network.Pumps.Index())
        {
            foreach (var words in new[] { pump.Id, pump.Topic }.Select(name => Joined(Spelling.Words(name))).Distinct()
                .Where(words => words is not ""))
            {
                _pumpsByWords[words] = _pumpsByWords.ContainsKey(words) ? Ambiguous : index;
            }
        }

        foreach (var (name, id) in pumpsByName)
        {
            _mapped[Spelling.Composed(name)] = network.TryFindPump(Spelling.Composed(id), out var pump)
                ? pump
                : throw new BadInputException($"--map names the pump {ProblemList.Quote(id)}, which is not in the network");
        }

        _mappedPumps = [.. _mapped.Values];
    }

    public string UnknownNames =>
        string.Join(", ", _unknown.Take(UnknownNamesShown).Select(name => ProblemList.Quote(name)))
        + (_unknown.Count > UnknownNamesShown ? $" and {_unknown.Count - UnknownNamesShown:N0} more" : "");

    /// <summary>The pump's index, or <see cref="Unknown"/>.</summary>
    public int Find(ReadOnlySpan<char> cell)
    {
        if (!_lookup.TryGetValue(cell, out var pump))
        {
            pump = _pumpsByName.Count < MostNames
                ? Resolve(Spelling.Composed(FormulaGuard.Remove(cell)))
                : throw new BadInputException($"the log names more than the limit of {MostNames:N0} pumps; is this the right column?");
            _lookup[cell] = pump;
        }

        return pump;
    }

    private static string Joined(ReadOnlySpan<string> words) => string.Join(' ', words);

    private int Resolve(string name)
    {
        if (_mapped.TryGetValue(name, out var pump))
        {
            return pump;
        }

        pump = _network.TryFindPump(name, out var exact) ? exact : Recognise(name);
        if (pump == Ambiguous)
        {
            _refuse($"{ProblemList.Quote(name)} could be more than one pump; say which with --map NAME=PUMP");
            return Unknown;
        }

        if (pump == Unknown || _mappedPumps.Contains(pump))
        {
            _unknown.Add(name);
            return Unknown;
        }

        // Two signals of one pump, such as its command and its feedback, would garble each other.
        if (!_namesOfPumps.TryAdd(pump, name) && Spelling.Key(_namesOfPumps[pump]) != Spelling.Key(name))
        {
            var id = _network.Pumps[pump].Id;
            _refuse($"both {ProblemList.Quote(_namesOfPumps[pump])} and {ProblemList.Quote(name)} could be the pump '{id}'; "
                + $"choose with --map \"{_namesOfPumps[pump]}={id}\"");
        }

        return pump;
    }

    // Leading parts of a path are dropped one by one, then running words from either end. The longest match wins.
    private int Recognise(string name)
    {
        var parts = name.Split('.', '/', '\\', ':', ']');
        for (var part = Math.Max(0, parts.Length - MostWords); part < parts.Length; part++)
        {
            var words = Spelling.Words(string.Join(' ', parts[part..]));
            var (leading, trailing) = (
                words.TakeWhile(RunningWords.Contains).Count(), words.Reverse().TakeWhile(RunningWords.Contains).Count());
            for (var length = words.Length <= MostWords ? words.Length : 0; length > 0; length--)
            {
                var found = Enumerable.Range(0, Math.Min(leading, words.Length - length) + 1)
                    .Where(start => words.Length - start - length <= trailing)
                    .Select(start => _pumpsByWords.GetValueOrDefault(Joined(words.AsSpan(start, length)), Unknown))
                    .Where(pump => pump != Unknown)
                    .ToList();
                if (found.Count > 0)
                {
                    return found is [var only] ? only : Ambiguous;
                }
            }
        }

        return Unknown;
    }
}
