namespace SumpController.Gateway;

/// <summary>Where the gateway says what it does. The text may hold names from outside, and is called from any thread.</summary>
internal interface IGatewayLog
{
    void Note(string text);

    void Warning(string text);
}
