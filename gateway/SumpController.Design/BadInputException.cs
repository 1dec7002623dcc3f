namespace SumpController.Design;

/// <summary>One thing that is wrong with what the user gave, and where it stands.</summary>
internal sealed record InputProblem(string Cause, string? File = null, long? Line = null)
{
    public override string ToString() => (File, Line) switch
    {
        (null, _) => Cause,
        (_, null) => $"{File}: {Cause}",
        _ => $"{File}, line {Line}: {Cause}",
    };
}

/// <summary>Input that the user can correct. It carries every problem found, so that one pass can fix them all.</summary>
internal sealed class BadInputException(IReadOnlyList<InputProblem> problems)
    : Exception(string.Join(Environment.NewLine, problems))
{
    public BadInputException(string cause, string? file = null, long? line = null)
        : this([new InputProblem(cause, file, line)])
    {
    }

    public IReadOnlyList<InputProblem> Problems { get; } = problems;
}
