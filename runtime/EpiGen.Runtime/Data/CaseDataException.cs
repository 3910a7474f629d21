namespace EpiGen.Data;

/// <summary>
/// Data that cannot be read, or that could be read in two ways. The message names the place, the cause and the remedy.
/// </summary>
public sealed class CaseDataException : Exception
{
    internal CaseDataException(string message)
        : base(message) { }
}
