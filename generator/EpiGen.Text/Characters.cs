namespace EpiGen.Text;

/// <summary>Tests of characters that .NET Standard 2.0 lacks.</summary>
internal static class Characters
{
    public static bool IsAscii(char c) => c <= '\u007F';

    public static bool IsAsciiDigit(char c) => c is >= '0' and <= '9';

    public static bool IsAsciiLower(char c) => c is >= 'a' and <= 'z';
}
