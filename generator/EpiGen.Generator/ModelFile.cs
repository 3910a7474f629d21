using Microsoft.CodeAnalysis;

namespace EpiGen.Generator;

/// <param name="Text">Null if the compiler could not read it.</param>
/// <param name="LegacyEncoding">The code page by which the compiler decoded a file that is not Unicode.</param>
internal sealed record ModelFile(string Path, string? Text, string? LegacyEncoding)
{
    public static ModelFile Read(AdditionalText file, CancellationToken cancellation)
    {
        Microsoft.CodeAnalysis.Text.SourceText? text = file.GetText(cancellation);
        string? encoding = text?.Encoding?.WebName;
        bool isUnicode = encoding is null || encoding.StartsWith("utf", StringComparison.OrdinalIgnoreCase);
        return new ModelFile(file.Path, text?.ToString(), LegacyEncoding: isUnicode ? null : encoding);
    }
}
