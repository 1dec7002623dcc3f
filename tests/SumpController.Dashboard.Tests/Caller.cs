using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using SumpController.Testing;

namespace SumpController.Dashboard.Tests;

internal sealed record Answer(int Status, string Text, ILookup<string, string> Headers)
{
    public JsonNode Json => Status < 400 ? JsonNode.Parse(Text) : throw new InvalidOperationException($"Status {Status}: {Text}");

    public void AssertRefused(int status, string cause)
    {
        Assert.Equal(status, Status);
        Assert.Contains(cause, (string)JsonNode.Parse(Text)["error"]);
    }
}

/// <summary>A program that calls the gateway, always with the same headers. A path without a leading slash is under /api/v1/.</summary>
internal sealed record Caller(Uri Gateway)
{
    private static readonly HttpClient Plain = new(new SocketsHttpHandler { UseCookies = false, UseProxy = false });

    public HttpClient Client { get; init; } = Plain;

    private (string Name, string Value)[] Headers { get; init; } = [];

    public Caller With(string name, string value) => this with { Headers = [.. Headers, (name, value)] };

    public Caller LoggedInAs(string name, string password) =>
        With("Authorization", $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"{name}:{password}"))}");

    public Task<Answer> GetAsync(string path) => SendAsync("GET", path);

    public Task<Answer> PostAsync(string path, object body = null) => SendAsync("POST", path, body);

    /// <param name="body">A string goes as it is, and anything else as JSON.</param>
    public async Task<Answer> SendAsync(string method, string path, object body = null, string type = "application/json")
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), new Uri(new Uri(Gateway, "/api/v1/"), path));
        request.Content = body is null ? null : new StringContent(body as string ?? JsonSerializer.Serialize(body), Encoding.UTF8, type);
        Array.ForEach(Headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        using var response = await Client.SendAsync(request);
        var headers = response.Headers.Concat(response.Content.Headers)
            .ToLookup(header => header.Key, header => string.Join(", ", header.Value), StringComparer.OrdinalIgnoreCase);
        return new Answer((int)response.StatusCode, await response.Content.ReadAsStringAsync(), headers);
    }

    public async Task<Answer> AwaitAsync(string path, Func<Answer, bool> fits)
    {
        Answer answer = null;
        await Task.Run(() => Eventually.HoldsAsync(() => fits(answer = GetAsync(path).Result), () => $"{path} last gave {answer.Text}"));
        return answer;
    }

    public async Task<JsonNode> AwaitJsonAsync(string path, Func<JsonNode, bool> fits = null) =>
        (await AwaitAsync(path, answer => answer.Status == 200 && (fits is null || fits(answer.Json)))).Json;

    /// <summary>One key of each item in a list's answer.</summary>
    public async Task<string[]> ListAsync(string path, string key) =>
        [.. (await GetAsync(path)).Json.AsObject().First().Value.AsArray().Select(item => item[key]?.ToString())];
}
