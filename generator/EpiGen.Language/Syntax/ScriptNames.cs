using EpiGen.Text;

namespace EpiGen.Language.Syntax;

/// <summary>
/// <c>N</c> and <c>\mathcal{N}</c> are one name unless both are declared. So a script letter is read, and printed, as
/// the plain one unless the file needs it to tell two names apart.
/// </summary>
internal static class ScriptNames
{
    public static bool HasScript(Token token) => token.Kind == TokenKind.Word && token.Text.Any(ScriptLetters.IsScript);

    /// <summary>The script letters of the declared names whose plain twins are declared too.</summary>
    public static HashSet<char> Needed(FileSyntax file)
    {
        IEnumerable<AssignmentSyntax> statements =
        [
            .. file.Equations,
            .. file.Parameters,
            .. file.Claims.OfType<AssignmentSyntax>(),
        ];
        IEnumerable<TargetSyntax> targets = statements
            .Select(statement => statement.Target)
            .Where(target => !target.IsInitialValue);
        HashSet<string> declared = [.. targets.Select(target => Name.KeyOf(target.Word.Text))];
        IEnumerable<string> twins = declared.Where(key =>
            declared.Contains(string.Concat(key.Select(ScriptLetters.Plain)))
        );
        return [.. twins.SelectMany(key => key).Where(ScriptLetters.IsScript)];
    }

    public static List<Token> Keeping(List<Token> tokens, Func<char, bool> isNeeded)
    {
        return tokens.ConvertAll(token => HasScript(token) ? Resolve(token) : token);

        Token Resolve(Token word) =>
            word with
            {
                Text = string.Concat(
                    word.Text.Select(letter => isNeeded(letter) ? letter : ScriptLetters.Plain(letter))
                ),
                Spelling = string.Concat(word.Spelling.Select(Spell)),
            };

        string Spell(char letter)
        {
            char plain = ScriptLetters.Plain(letter);
            return plain != letter && isNeeded(letter) ? $@"\mathcal{{{plain}}}" : plain.ToString();
        }
    }
}
