"too many requests; try again in %d s": "забагато запитів; спробуйте ще раз через %d с"
"this user has too many live pages open; close some": "у цього користувача відкрито забагато сторінок з оновленням; закрийте зайві"
