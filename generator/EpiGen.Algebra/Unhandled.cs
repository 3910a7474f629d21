namespace EpiGen.Algebra;

/// <summary>Ends a switch over one of our own class hierarchies, so that a new case fails loudly.</summary>
internal static class Unhandled
{
    public static InvalidOperationException Case(object? value)
    {
        string name = value is Enum ? $"{value.GetType().Name}.{value}" : value?.GetType().Name ?? "null";
        return new InvalidOperationException($"The case {name} is not handled here.");
    }
}
