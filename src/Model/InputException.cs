namespace PercolationActors.Model;

/// <summary>Something the user gave is wrong. The message names the cause and the remedy, and is shown as it is.</summary>
public sealed class InputException(string message) : Exception(message);
