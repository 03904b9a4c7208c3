/** The roles of the two stages that make a mode a parser or a checker. */
export const PREPROCESSOR_ROLE = 'preprocessor';
export const CHECKER_ROLE = 'checker';
