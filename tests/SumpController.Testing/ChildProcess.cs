using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace SumpController.Testing;

internal sealed record Outcome(int ExitStatus, string Output, string Errors)
{
    /// <summary>The output as JSON; throws with the program's own words when it failed.</summary>
    public JsonElement Json => ExitStatus == 0
        ? JsonSerializer.Deserialize<JsonElement>(Output)
        : throw new InvalidOperationException($"Exit status {ExitStatus}: {Errors}");
}

/// <summary>A program started by a test. It does not outlive the test.</summary>
internal sealed class ChildProcess : IDisposable
{
    private static readonly TimeSpan HangTimeout = TimeSpan.FromMinutes(5);

    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _errors = new();

    public ChildProcess(string program, params IEnumerable<string> arguments)
    {
        _process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        _process.OutputDataReceived += (_, line) => Append(_output, line.Data);
        _process.ErrorDataReceived += (_, line) => Append(_errors, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string Output => Read(_output);

    public string Errors => Read(_errors);

    public static Outcome Run(string program, params IEnumerable<string> arguments)
    {
        using var child = new ChildProcess(program, arguments);
        return child.WaitForExit();
    }

    public Outcome WaitForExit()
    {
        if (!_process.WaitForExit(HangTimeout))
        {
            throw new TimeoutException($"{_process.StartInfo.FileName} did not end. It said: {Errors}");
        }

        // Only the overload without a timeout waits for the last lines of output.
        _process.WaitForExit();
        return new Outcome(_process.ExitCode, Output, Errors);
    }

    /// <summary>Sends a Unix signal, such as TERM.</summary>
    public void Signal(string name) => Run(Installed.Program("kill"), "-s", name, Id.ToString(CultureInfo.InvariantCulture));

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            if (line is not null)
            {
                text.Append(line).Append('\n');
            }
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
