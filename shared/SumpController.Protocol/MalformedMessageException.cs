using System;

namespace SumpController.Protocol;

/// <summary>A message or file that cannot be used. The text says why, in words for an operator.</summary>
internal sealed class MalformedMessageException(string cause) : Exception(cause);
