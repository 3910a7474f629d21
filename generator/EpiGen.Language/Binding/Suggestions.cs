using EpiGen.Text;

namespace EpiGen.Language.Binding;

/// <summary>Names the declaration that an unknown name was probably meant to be.</summary>
internal static class Suggestions
{
    // Beyond this many names a search would slow the editor down.
    private const int MostCandidates = 5_000;

    /// <summary>A sentence, or null if nothing is near.</summary>
    public static string? For(string letters, NameTable names, IEnumerable<string> builtins)
    {
        string key = Name.KeyOf(letters);
        List<Name> declared = [.. names.All.Take(MostCandidates).Select(entry => entry.Name)];
        string appearance = Spelling.Appearance(key);
        if (
            declared.Find(name =>
                name.Key.Length == key.Length && name.Key != key && Spelling.Appearance(name.Key) == appearance
            ) is
            { } twin
        )
        {
            int at = Enumerable.Range(0, key.Length).First(i => key[i] != twin.Key[i]);
            return $"Did you mean '{twin.Text}'? It has the {Spelling.Describe(twin.Key[at])}, and this has the {Spelling.Describe(key[at])}.";
        }

        List<(string Form, string Text)> forms =
        [
            .. declared.Select(name => (name.Key, name.Text)),
            .. builtins.Select(name => (name, name)),
        ];
        List<(string Form, string Text)> spelled = [.. forms.Select(entry => (SpelledOut(entry.Form), entry.Text))];
        string? nearest = Nearest(key, forms) ?? (key.Length > 1 ? Nearest(SpelledOut(key), spelled) : null);
        return nearest is null ? null : $"Did you mean '{nearest}'?";
    }

    private static string? Nearest(string word, List<(string Form, string Text)> forms) =>
        Spelling.Nearest(word, forms.Select(entry => entry.Form)) is { } form
            ? forms.Find(entry => entry.Form == form).Text
            : null;

    private static string SpelledOut(string key) =>
        key.All(c => c < 128) ? key : string.Concat(key.Select(c => GreekLetters.NameOf(c) ?? c.ToString()));
}
