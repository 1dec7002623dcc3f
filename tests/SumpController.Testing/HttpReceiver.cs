using System.Collections.Concurrent;
using System.Net;
using System.Text.Json;

namespace SumpController.Testing;

internal sealed record Posted(string Path, string Authorization, string Body)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Body);

    public string this[string key] => Json.GetProperty(key).ToString();
}

/// <summary>An HTTP server on loopback that remembers what it has accepted.</summary>
internal sealed class HttpReceiver : IDisposable
{
    private readonly HttpListener _listener = new();
    private readonly ConcurrentQueue<Posted> _accepted = new();

    public HttpReceiver()
    {
        _listener.Prefixes.Add(Url);
        _listener.Start();
        new Thread(Serve) { IsBackground = true }.Start();
    }

    public string Url { get; } = $"http://127.0.0.1:{Mosquitto.FreePort()}/";

    public HttpStatusCode Answer { get; set; } = HttpStatusCode.OK;

    public IReadOnlyList<Posted> Accepted => [.. _accepted];

    public void Dispose() => _listener.Close();

    private void Serve()
    {
        try
        {
            while (true)
            {
                var call = _listener.GetContext();
                using var reader = new StreamReader(call.Request.InputStream);
                var posted = new Posted(call.Request.RawUrl, call.Request.Headers["Authorization"], reader.ReadToEnd());
                if (Answer == HttpStatusCode.OK)
                {
                    _accepted.Enqueue(posted);
                }

                call.Response.StatusCode = (int)Answer;
                call.Response.Close();
            }
        }
        catch (Exception closed) when (closed is HttpListenerException or ObjectDisposedException or InvalidOperationException)
        {
            // The test is over.
        }
    }
}
