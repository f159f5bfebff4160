package example.scores;

record Score(String player, int points) {}
