using System.Reflection;

namespace EpiGen.Text.Diagnostics;

/// <summary>
/// Every diagnostic, for the compiler, the manual and <c>epigen explain</c>.
/// Each phase has one part of this class, in which every public static field is a <see cref="DiagnosticDescriptor"/>.
/// </summary>
internal static partial class Catalog
{
    public static ImmutableArray<DiagnosticDescriptor> All => Index.Descriptors;

    /// <summary>Finds a code, ignoring case; the prefix and leading zeros may be left out.</summary>
    public static DiagnosticDescriptor? Find(string code)
    {
        string digits = code.StartsWith("EPI", StringComparison.OrdinalIgnoreCase) ? code.Substring(3) : code;
        return All.FirstOrDefault(descriptor => descriptor.Code == "EPI" + digits.PadLeft(4, '0'));
    }

    // A class of its own, because the parts of a partial class initialise their fields in no fixed order.
    private static class Index
    {
        public static readonly ImmutableArray<DiagnosticDescriptor> Descriptors =
        [
            .. typeof(Catalog)
                .GetFields(BindingFlags.Public | BindingFlags.Static)
                .Select(field => field.GetValue(null))
                .OfType<DiagnosticDescriptor>()
                .OrderBy(descriptor => descriptor.Code, StringComparer.Ordinal),
        ];
    }
}
